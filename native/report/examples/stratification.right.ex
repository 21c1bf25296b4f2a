defmodule Step do
  use Melix
  @callback run(integer()) :: integer()
end

defmodule Pipeline do
  use Melix

  @spec size([behaviour(Step)]) :: non_neg_integer()
  def size(steps), do: length(steps)
end
