format: jb-book
root: book/index
parts:
  - caption: Start here
    numbered: 1
    chapters:
      - file: book/primer
        title: A primer
  - caption: Five papers
    numbered: 1
    chapters:
      - file: book/replicator
        title: A worse vaccine
      - file: book/imitation
        title: Open minds
      - file: book/perception
        title: Perceptions
      - file: book/prospect
        title: Biases and norms
      - file: book/population
        title: Population games
  - caption: Putting it together
    numbered: 1
    chapters:
      - file: book/comparison
      - file: book/your-own-model
      - file: book/evidence
        title: The evidence
  - caption: Reference
    chapters:
      - file: book/teaching
        title: Teaching
      - file: book/results
      - file: book/notation
        title: Notation
      - file: book/api
      - file: book/references
