locals_without_parens = [definstance: 2, definstance: 3]

[
  inputs: [
    "{mix,.formatter}.exs",
    "{lib,bench,scripts}/**/*.{ex,exs}",
    "test/**/*.exs",
    "test/support/**/*.ex"
  ],
  locals_without_parens: locals_without_parens,
  export: [locals_without_parens: locals_without_parens]
]
