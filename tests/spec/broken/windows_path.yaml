# Use forward slashes or single quotes
qolframe: 1
data:
  survey: {path: "C:\data\survey.csv"}
# spec.invalid-yaml on line 4
