# The command line.
qolframe: 1
refusals:
  argument.repeated: >-
    A flag that takes one value is given several, and all but the last would be lost. Keep one, or run the command once
    for each.
