- id: persian-spelling
  name: Persian spelling
  description: Report misspelt Persian words in prose and documents.
  entry: pyfst-persian check
  language: python
  types: [text]
  files: (?i)\.(txt|md|markdown|mdx|qmd|rmd|html?|xhtml|tex|srt|vtt|ass|ssa)$
