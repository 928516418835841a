# the study has no stage
qolframe: 1
title: Nothing
# spec.no-stage on line 2
