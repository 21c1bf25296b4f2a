# One branch gives a function of text, and it is applied to integers: FunctionClauseError.
defmodule SndFnBranch do
  use Melix

  @spec captions([integer()], boolean()) :: [String.t()]
  def captions(years, loud?) do
    Enum.map(
      years,
      if(loud?, do: fn year -> String.upcase(year) end, else: fn year -> Integer.to_string(year) end) # expect: bad-argument
    )
  end

  @spec run() :: [String.t()]
  def run, do: captions([1999], true)
end
