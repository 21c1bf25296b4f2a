defmodule Melix.Check.Ignores do
  @moduledoc false
  # `# melix:ignore CODE` comments: reading them, and holding them against the findings.

  alias Melix.{Diagnostic, Error, Native}
  alias Melix.Check.Answer
  alias Melix.Source.{CallLines, Document, Text}

  @typedoc """
  `words` follow the mark: codes, and then perhaps a reason. A comment is `judged?` unless some of
  its file's code went unchecked, in which case nobody knows whether it is needed. It is
  `on_call?` if it covers a call, a field or a clause's head.
  """
  @type comment :: %{
          location: Diagnostic.location(),
          words: [String.t()],
          module: String.t() | nil,
          in_strict_module: boolean(),
          on_call?: boolean(),
          judged?: boolean()
        }

  @spec read(Answer.file(), Melix.Source.texts()) :: [comment()]
  def read(%{has_ignore_mark: false}, _texts), do: []

  def read(file, texts) do
    {lines, code, comments} = Document.comments(file.path, texts)
    calls = CallLines.find(code)
    Enum.flat_map(comments, &ignore_comment(&1, lines, calls, file))
  end

  @doc """
  Drops the findings that a comment silences, and adds one for each needless comment. A finding of
  any level makes a comment needed. So does a suppressed one, which stays so that it can be listed.
  """
  @spec silence([Diagnostic.t()], [comment()]) :: [Diagnostic.t()]
  def silence(diagnostics, []), do: diagnostics

  def silence(diagnostics, comments) do
    known = Native.code_names()
    comments = Enum.map(comments, &{&1, Enum.take_while(&1.words, fn word -> word in known end)})
    found = diagnostics |> Enum.flat_map(&comment_places/1) |> MapSet.new()

    written =
      for {%{location: at}, codes} <- comments, code <- codes, do: {at.file, at.line, code}

    written = MapSet.new(written)

    silenced? = fn diagnostic ->
      diagnostic.suppressed_by == nil and Enum.any?(comment_places(diagnostic), &(&1 in written))
    end

    unused =
      for {%{judged?: true, location: at} = comment, codes} <- comments,
          idle = Enum.reject(codes, &({at.file, at.line, &1} in found)),
          codes == [] or idle != [],
          do: unused(comment, idle, known)

    Enum.reject(diagnostics, silenced?) ++ unused
  end

  @doc "A notice for each needless comment that is only a risk, since the default level hides those."
  @spec notices([Diagnostic.t()]) :: [String.t()]
  def notices(diagnostics) do
    for %Diagnostic{code: "unused-ignore", level: :risk, location: at} = found <- diagnostics do
      "unused ignore comment at #{Path.relative_to_cwd(at.file)}:#{at.line}: " <>
        "#{found.message}; #{found.hint}"
    end
  end

  # Where a comment that silences the finding may stand, and the code that it must name. A finding
  # on an argument may be silenced at its call, where an earlier release may have reported it.
  @spec comment_places(Diagnostic.t()) :: [{String.t(), integer(), String.t()}]
  defp comment_places(diagnostic) do
    calls = for line <- List.wrap(diagnostic.call_line), do: %{diagnostic.location | line: line}

    for at <- List.wrap(diagnostic.declared_at) ++ calls ++ Diagnostic.anchors(diagnostic),
        line <- [at.line, at.line - 1],
        code <- Diagnostic.codes(diagnostic),
        do: {at.file, line, code}
  end

  @spec unused(comment(), [String.t()], [String.t()]) :: Diagnostic.t()
  defp unused(comment, idle, known) do
    {message, hint} =
      case {idle, comment.words} do
        {[_ | _], _words} ->
          {"there is no #{Enum.join(idle, " or ")} finding on this line or the next",
           "remove #{if comment.words == idle, do: "the comment", else: "what is not needed"}"}

        {[], [word | _]} ->
          {"`#{word}` is not a code, so this comment silences nothing",
           Error.suggest(word, known, "`mix melix.explain` lists the codes")}

        {[], []} ->
          {"this comment names no code, so it silences nothing",
           "add the finding's code, as in `# melix:ignore bad-return`"}
      end

    %Diagnostic{
      code: "unused-ignore",
      severity: :warning,
      # An earlier release may have reported a false positive on such code.
      level: if(idle != [] and comment.on_call?, do: :risk, else: :drift),
      in_strict_module: comment.in_strict_module,
      module: comment.module,
      message: message,
      hint: hint,
      location: comment.location,
      places: [comment.location]
    }
  end

  @spec ignore_comment(Document.comment(), Text.t(), CallLines.t(), Answer.file()) :: [comment()]
  defp ignore_comment(%{line: line, text: text}, lines, calls, file) do
    case text |> String.trim_leading("#") |> String.split(~r/[\s\p{Z}\p{Cf},]+/u, trim: true) do
      ["melix:ignore" | words] ->
        location = locate(file.path, line, Text.from(lines, {line, 1}), text)
        module = file.modules |> Enum.take_while(&(&1.line <= line)) |> List.last()
        module = module || List.first(file.modules)

        [
          %{
            location: location,
            words: Enum.map(words, &String.trim_trailing(&1, ":")),
            module: module[:name],
            in_strict_module: module[:strict] == true,
            on_call?: CallLines.member?(calls, line) or CallLines.member?(calls, line + 1),
            judged?: file.complete
          }
        ]

      _prose ->
        []
    end
  end

  # A comment runs to the end of its line, and Elixir 1.14 does not say where it starts.
  @spec locate(String.t(), pos_integer(), String.t(), String.t()) :: Diagnostic.location()
  defp locate(file, line, whole_line, comment) do
    end_column = width(whole_line) + 1
    column = max(end_column - width(comment), 1)
    %{file: file, line: line, column: column, end_line: line, end_column: end_column}
  end

  @spec width(String.t()) :: non_neg_integer()
  defp width(text), do: text |> String.trim_trailing() |> String.to_charlist() |> length()
end
