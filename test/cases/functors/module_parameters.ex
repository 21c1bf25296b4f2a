# Module parameters with types of their own, in behaviours, and given by a variable.
defmodule FnParams.Hash do
  use Melix
  @opaque digest
  @callback hash(String.t()) :: digest
  @callback text(digest) :: String.t()
end

defmodule FnParams.Length do
  use Melix
  @behaviour FnParams.Hash
  @type digest :: integer()
  def hash(text), do: byte_size(text)
  def text(digest), do: Integer.to_string(digest)
end

defmodule FnParams.Upper do
  use Melix
  @behaviour FnParams.Hash
  @opaque digest :: String.t()
  def hash(text), do: String.upcase(text)
  def text(digest), do: digest
end

defmodule FnParams.Index do
  use Melix
  @param H :: behaviour(FnParams.Hash)
  @opaque t :: [H.digest()]

  @spec new() :: t
  def new, do: []

  @spec add(t, H, String.t()) :: t
  def add(index, hash, text \\ ""), do: [hash.hash(text) | index]

  @spec digests(t) :: [H.digest()]
  def digests(index), do: index

  @spec texts(H, t) :: [String.t()]
  def texts(hash, index), do: Enum.map(index, &hash.text/1)

  @spec other(behaviour(FnParams.Hash), t) :: [String.t()]
  def other(hash, index), do: Enum.map(index, &hash.text/1) # expect: bad-argument

  @spec fixed(t) :: t
  def fixed(index), do: add(index, FnParams.Length) # expect: bad-argument
end

defmodule FnParams.Twice do
  use Melix
  @param H :: behaviour(FnParams.Hash)

  @spec index(H, String.t()) :: FnParams.Index[H: H].t
  def index(hash, text), do: FnParams.Index.add(FnParams.Index.new(), hash, text)

  @spec size(H, String.t()) :: integer()
  def size(_hash, _text), do: 1

  @spec size(String.t()) :: integer()
  def size(_text), do: 1
end

defmodule FnParams do
  use Melix
  alias FnParams.{Hash, Index, Length, Twice, Upper}

  definstance Lengths, Index[H: Length]
  definstance Uppers, Index[H: Upper]
  definstance Clash, Twice[H: Length] # expect: bad-instantiation
  definstance Vague, Index[H: behaviour(Hash)] # expect: bad-instantiation
  definstance Undeclared, Index[H: String] # expect: bad-instantiation

  @spec transparent() :: [integer()]
  def transparent, do: Lengths.new() |> Lengths.add("a") |> Lengths.add() |> Lengths.digests()

  @spec sealed() :: [String.t()]
  def sealed, do: Uppers.digests(Uppers.new()) # expect: opaque-violation

  @spec with_the_origin() :: [String.t()]
  def with_the_origin, do: Index.texts(Length, Lengths.new())

  @spec by_a_variable(h :: behaviour(Hash)) :: Index[H: h].t
  def by_a_variable(hash), do: Index.add(Index.new(), hash, "a")

  @spec through_a_call() :: [String.t()]
  def through_a_call, do: Uppers.texts(by_a_variable(Upper))

  @spec two_variables(behaviour(Hash), behaviour(Hash)) :: [String.t()]
  def two_variables(one, other), do: Index.texts(one, by_a_variable(other)) # expect: bad-argument

  @spec one_of_two(boolean()) :: [String.t()]
  def one_of_two(long?) do
    hash = if long?, do: Length, else: Upper
    Index.texts(hash, Index.add(Index.new(), hash))
  end

  @spec one_of_two_and_one(boolean()) :: [String.t()]
  def one_of_two_and_one(long?) do
    hash = if long?, do: Length, else: Upper
    Index.texts(hash, Lengths.new()) # expect: bad-argument
  end

  @spec written() :: Lengths.t()
  def written, do: instance(Index[H: Length]).add(Lengths.new(), Upper) # expect: bad-argument

  @spec unsaid(Index.t()) :: :ok # expect: bad-instantiation
  def unsaid(_index), do: :ok
end
