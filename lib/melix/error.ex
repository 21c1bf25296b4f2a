defmodule Melix.Error do
  @moduledoc false
  # Ends a task that cannot check, with exit status 2.

  @type file_error :: File.posix() | :badarg | :terminated | :system_limit

  @doc "`message` names the cause and the cure."
  @spec abort(String.t()) :: no_return()
  def abort(message), do: Mix.raise(message, exit_status: 2)

  @doc "Aborts because a file operation, such as `\"read\"`, failed."
  @spec abort_file(String.t(), Path.t(), file_error()) :: no_return()
  def abort_file(action, path, reason) do
    abort(
      "cannot #{action} #{Path.relative_to_cwd(path)}: #{:file.format_error(reason)}; " <>
        "check the path and its permissions"
    )
  end

  @doc "Advice on a misspelt word: the nearest known one, else `otherwise`, else all of them."
  @spec suggest(String.t(), [String.t()], String.t() | nil) :: String.t()
  def suggest(word, known, otherwise \\ nil) do
    nearest = Enum.max_by(known, &String.jaro_distance(&1, word))

    if String.jaro_distance(nearest, word) >= 0.78,
      do: "did you mean #{nearest}?",
      else: otherwise || "use one of #{Enum.join(known, ", ")}"
  end
end
