# One step of the `with` uses `=`, so a code that is not hex raises MatchError instead of reaching `else`.
defmodule BadWithEqualsForArrow.Voucher do
  def redeem(code) do
    with {batch, ":" <> serial} <- Integer.parse(code),
         {:ok, serial} = Base.decode16(serial), # expect: bad-match
         issued = Process.get({:batch, batch}),
         true <- issued && serial in issued do
      {batch, serial}
    else
      _ -> :void
    end
  end
end
