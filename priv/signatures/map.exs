defmodule Map do
  # A map that is known to have a key, as a struct is. Which keys a function leaves it with cannot
  # be said here, so such a result is `dynamic()` within its bounds.
  @typep shaped(k, v) :: %{optional(k) => v} and not %{}

  # Reading
  @spec fetch(%{optional(k) => v}, term()) :: {:ok, v} | :error when k: var, v: var
  @spec fetch!(%{optional(k) => v}, term()) :: v when k: var, v: var
  @spec get(%{optional(k) => v}, term()) :: v | nil when k: var, v: var
  @spec get(%{optional(k) => v}, term(), b) :: v | b when k: var, v: var, b: var
  @spec get_lazy(%{optional(k) => v}, term(), (-> b)) :: v | b when k: var, v: var, b: var
  @spec keys(%{optional(k) => v}) :: [k] when k: var, v: var
  @spec values(%{optional(k) => v}) :: [v] when k: var, v: var
  @spec to_list(%{optional(k) => v}) :: [{k, v}] when k: var, v: var

  # Building
  @spec new() :: %{}
  @spec new(Enumerable.t({k, v})) :: %{optional(k) => v} when k: var, v: var
  @spec new(Enumerable.t(a), (a -> {k, v})) :: %{optional(k) => v} when a: var, k: var, v: var
  @spec from_keys([k], v) :: %{optional(k) => v} when k: var, v: var
  @spec from_struct(atom() | struct()) :: dynamic() and map()

  # Writing
  @spec put(shaped(k, v), k, v) :: dynamic() and %{optional(k) => v} when k: var, v: var
  @spec put(%{optional(k) => v}, k, v) :: %{optional(k) => v} when k: var, v: var
  @spec put_new(shaped(k, v), k, v) :: dynamic() and %{optional(k) => v} when k: var, v: var
  @spec put_new(%{optional(k) => v}, k, v) :: %{optional(k) => v} when k: var, v: var
  @spec put_new_lazy(shaped(k, v), k, (-> v)) :: dynamic() and %{optional(k) => v}
        when k: var, v: var
  @spec put_new_lazy(%{optional(k) => v}, k, (-> v)) :: %{optional(k) => v} when k: var, v: var
  @spec replace(shaped(k, v), term(), v) :: dynamic() and %{optional(k) => v} when k: var, v: var
  @spec replace(%{optional(k) => v}, term(), v) :: %{optional(k) => v} when k: var, v: var
  @spec replace!(shaped(k, v), term(), v) :: dynamic() and %{optional(k) => v} when k: var, v: var
  @spec replace!(%{optional(k) => v}, term(), v) :: %{optional(k) => v} when k: var, v: var
  @spec replace_lazy(shaped(k, v), term(), (term() -> b)) :: dynamic() and %{optional(k) => v | b}
        when k: var, v: var, b: var
  @spec replace_lazy(%{optional(k) => v}, term(), (v -> b)) :: %{optional(k) => v | b}
        when k: var, v: var, b: var
  @spec update(shaped(k, v), k, b, (term() -> b)) :: dynamic() and %{optional(k) => v | b}
        when k: var, v: var, b: var
  @spec update(%{optional(k) => v}, k, b, (v -> b)) :: %{optional(k) => v | b}
        when k: var, v: var, b: var
  @spec update!(shaped(k, v), term(), (term() -> b)) :: dynamic() and %{optional(k) => v | b}
        when k: var, v: var, b: var
  @spec update!(%{optional(k) => v}, term(), (v -> b)) :: %{optional(k) => v | b}
        when k: var, v: var, b: var
  @spec get_and_update(shaped(k, v), term(), (term() -> {term(), term()} | :pop)) ::
          {dynamic(), dynamic() and map()}
        when k: var, v: var
  @spec get_and_update(%{optional(k) => v}, k, (v | nil -> {a, b})) ::
          {a, %{optional(k) => v | b}}
        when k: var, v: var, a: var, b: var
  @spec get_and_update(%{optional(k) => v}, k, (v | nil -> {a, b} | :pop)) ::
          {a | v | nil, %{optional(k) => v | b}}
        when k: var, v: var, a: var, b: var
  @spec get_and_update!(shaped(k, v), term(), (term() -> {term(), term()} | :pop)) ::
          {dynamic(), dynamic() and map()}
        when k: var, v: var
  @spec get_and_update!(%{optional(k) => v}, term(), (v -> {a, b})) ::
          {a, %{optional(k) => v | b}}
        when k: var, v: var, a: var, b: var
  @spec get_and_update!(%{optional(k) => v}, term(), (v -> {a, b} | :pop)) ::
          {a | v, %{optional(k) => v | b}}
        when k: var, v: var, a: var, b: var

  # Removing
  @spec delete(shaped(k, v), term()) :: dynamic() and %{optional(k) => v} when k: var, v: var
  @spec delete(%{optional(k) => v}, term()) :: %{optional(k) => v} when k: var, v: var
  @spec drop(shaped(k, v), list()) :: dynamic() and %{optional(k) => v} when k: var, v: var
  @spec drop(%{optional(k) => v}, list()) :: %{optional(k) => v} when k: var, v: var
  @spec take(shaped(k, v), list()) :: dynamic() and %{optional(k) => v} when k: var, v: var
  @spec take(%{optional(k) => v}, list()) :: %{optional(k) => v} when k: var, v: var
  @spec split(shaped(k, v), list()) ::
          {dynamic() and %{optional(k) => v}, dynamic() and %{optional(k) => v}}
        when k: var, v: var
  @spec split(%{optional(k) => v}, list()) :: {%{optional(k) => v}, %{optional(k) => v}}
        when k: var, v: var
  @spec pop(%{optional(k) => v}, term()) :: {v | nil, %{optional(k) => v}} when k: var, v: var
  @spec pop(%{optional(k) => v}, term(), b) :: {v | b, %{optional(k) => v}}
        when k: var, v: var, b: var
  @spec pop!(shaped(k, v), term()) :: {dynamic() and v, dynamic() and %{optional(k) => v}}
        when k: var, v: var
  @spec pop!(%{optional(k) => v}, term()) :: {v, %{optional(k) => v}} when k: var, v: var
  @spec pop_lazy(%{optional(k) => v}, term(), (-> b)) :: {v | b, %{optional(k) => v}}
        when k: var, v: var, b: var
  @spec filter(%{optional(k) => v}, ({k, v} -> term())) :: %{optional(k) => v} when k: var, v: var
  @spec reject(%{optional(k) => v}, ({k, v} -> term())) :: %{optional(k) => v} when k: var, v: var
  @spec split_with(%{optional(k) => v}, ({k, v} -> term())) ::
          {%{optional(k) => v}, %{optional(k) => v}}
        when k: var, v: var

  # Two maps
  @spec merge(shaped(k, v), %{optional(k) => v}) :: dynamic() and %{optional(k) => v}
        when k: var, v: var
  @spec merge(%{optional(k) => v}, %{optional(k) => v}) :: %{optional(k) => v} when k: var, v: var
  @spec merge(shaped(k, a), %{optional(k) => b}, (k, term(), term() -> c)) ::
          dynamic() and %{optional(k) => a | b | c}
        when k: var, a: var, b: var, c: var
  @spec merge(%{optional(k) => a}, %{optional(k) => b}, (k, a, b -> c)) :: %{
          optional(k) => a | b | c
        }
        when k: var, a: var, b: var, c: var
  @spec intersect(map(), %{optional(k) => v}) :: %{optional(k) => v} when k: var, v: var
  @spec intersect(%{optional(k) => a}, %{optional(j) => b}, (k, a, b -> c)) :: %{optional(k) => c}
        when k: var, a: var, j: var, b: var, c: var
end
