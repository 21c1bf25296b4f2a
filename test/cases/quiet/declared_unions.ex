# Of a declared union, some alternatives are no outcomes that a caller must be ready for.
defmodule DeclaredUnions do
  @spec root(number() | :infinity) :: float() | :infinity
  def root(:infinity), do: :infinity
  def root(number), do: :math.sqrt(number)

  def mirrored(number), do: root(number) * 2

  @spec limit(String.t()) :: integer() | :infinity
  def limit(name), do: Process.get(name)

  def unmirrored(name), do: limit(name) * 2 # risk: bad-argument

  @spec prefixed(String.t(), String.t() | nil) :: String.t() | nil
  def prefixed(prefix, path), do: path && prefix <> path

  def same_type(prefix, path), do: String.length(prefixed(prefix, path)) # risk: bad-argument

  @spec decode(binary()) :: {:ok, boolean() | number() | binary() | map()} | :error
  def decode(text), do: Process.get(text)

  def any_data(text) do
    with {:ok, document} <- decode(text), do: document.title # risk: bad-match
  end

  @spec fetch(binary(), keyword()) :: {:ok, %{body: binary()}} | {:ok, reference()} | :error
  def fetch(url, options), do: Process.get({url, options})

  def chosen_by_options(url, options) do
    with {:ok, response} <- fetch(url, options), do: response.body # risk: bad-match
  end
end

defprotocol DeclaredUnions.Wire do
  @spec encode(t()) :: binary() | :error
  def encode(value)
end

defmodule DeclaredUnions.Frames do
  def frame(value), do: <<1>> <> DeclaredUnions.Wire.encode(value)
end
