# What a struct holds is left unsaid where only a test, or `struct()`, shows it to be one.
defmodule DailyStructs do
  defmodule Money do
    use Melix
    defstruct [:cents]
    @type t :: %__MODULE__{cents: integer()}

    @spec cents(t()) :: integer()
    def cents(money), do: money.cents
  end

  defprotocol Priced do
    use Melix
    @spec price(t()) :: integer()
    def price(value)
  end

  defimpl Priced, for: Money do
    use Melix
    @spec price(Money.t()) :: integer()
    def price(money), do: money.cents
  end

  defmodule Refused do
    defexception [:message]
  end

  defmodule User do
    use Melix

    @spec in_pattern(term()) :: integer()
    def in_pattern(%Money{cents: cents}), do: abs(cents)
    def in_pattern(_other), do: 0

    @spec by_field(term()) :: integer()
    def by_field(value), do: if(match?(%Money{}, value), do: abs(value.cents), else: 0)

    @spec of_any_name(struct()) :: integer()
    def of_any_name(value), do: Money.cents(value)

    @spec refusal() :: %Refused{}
    def refusal, do: Refused.exception("no")

    @spec plain_map(term()) :: integer()
    def plain_map(%{cents: cents}), do: abs(cents) # expect: bad-argument
    def plain_map(_other), do: 0

    @spec written(%Money{cents: term()}) :: integer()
    def written(%Money{cents: cents}), do: abs(cents) # expect: bad-argument

    @spec misspelt(term()) :: term()
    def misspelt(%Money{} = money), do: money.cent # expect: bad-match
    def misspelt(_other), do: 0

    @spec no_struct(struct()) :: integer()
    def no_struct(value), do: value # expect: bad-return
  end
end
