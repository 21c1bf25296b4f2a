# The catch branch returns a bare list where the only caller takes a pair apart: MatchError.
defmodule BadCatchBranchOtherShape.Payroll do
  def run(shifts) do
    {slips, total} = compute(shifts) # expect: bad-match
    send(self(), {:paid, slips, total})
  end

  defp compute(shifts) do
    try do
      slips = Enum.map(shifts, &(&1.hours * 12))
      {slips, Enum.sum(slips)}
    catch
      kind, reason ->
        Process.put(:last_failure, {kind, reason})
        []
    end
  end
end
