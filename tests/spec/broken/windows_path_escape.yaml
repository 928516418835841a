# :4:12: data.survey: the path 'files\new.csv' holds a control character
qolframe: 1
data:
  survey: {path: "files\new.csv"}
outcome: {method: score, column: u}
# file.invalid-path on line 4 at data.survey
