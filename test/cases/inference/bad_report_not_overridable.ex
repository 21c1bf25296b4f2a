# The macro's default is not overridable, so the module's own definition is a second clause that never runs:
# the limit stays 3.
defmodule BadNotOverridable.Plan do
  defmacro __using__(_opts) do
    quote do
      def guest_limit, do: 3
    end
  end
end

defmodule BadNotOverridable.Family do
  use BadNotOverridable.Plan

  def guest_limit, do: 8 # expect: unreachable-clause
end
