format: jb-book
root: book/index
parts:
  - caption: Start here
    numbered: 1
    chapters:
      - file: book/primer
  - caption: Five papers
    numbered: 1
    chapters:
      - file: book/replicator
      - file: book/imitation
      - file: book/perception
      - file: book/prospect
      - file: book/population
  - caption: Putting it together
    numbered: 1
    chapters:
      - file: book/comparison
      - file: book/your-own-model
  - caption: Reference
    chapters:
      - file: book/teaching
      - file: book/results
      - file: book/notation
      - file: book/api
      - file: book/references
