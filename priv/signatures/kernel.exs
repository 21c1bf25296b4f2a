defmodule Kernel do
  # The compiler turns most of Kernel's functions into calls to `:erlang`.
  @spec get_in(term(), [term(), ...]) :: dynamic()
  @spec put_in(term(), [term(), ...], term()) :: dynamic()
  @spec update_in(term(), [term(), ...], (term() -> term())) :: dynamic()
  @spec get_and_update_in(term(), [term(), ...], (term() -> {term(), term()} | :pop)) ::
          {dynamic(), dynamic()}
  @spec pop_in(term(), [term(), ...]) :: {dynamic(), dynamic()}

  @spec struct(module() | struct()) :: dynamic() and struct()
  @spec struct(module() | struct(), Enumerable.t(term())) :: dynamic() and struct()
  @spec struct!(module() | struct()) :: dynamic() and struct()
  @spec struct!(module() | struct(), Enumerable.t(term())) :: dynamic() and struct()

  @spec integer() ** non_neg_integer() :: dynamic() and integer()
  @spec number() ** number() :: dynamic() and number()
end
