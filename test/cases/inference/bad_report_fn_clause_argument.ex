# An anonymous function is called with a value that none of its clauses matches: FunctionClauseError.
defmodule BadFnClauseArgument.Signal do
  def evening do
    seconds = fn
      :red -> 40
      :green -> 25
    end

    seconds.(:amber) # expect: bad-argument
  end

  def night do
    scaler().({:inches, 3}) # expect: bad-argument
  end

  defp scaler, do: fn {:metres, length} -> length * 100 end
end
