defmodule Melix.Test.JSON do
  @moduledoc false
  # Reads the JSON that Melix writes, which has no floats. Elixir 1.14 has no decoder of its own.

  @escapes %{
    ?" => ?",
    ?\\ => ?\\,
    ?/ => ?/,
    ?b => ?\b,
    ?f => ?\f,
    ?n => ?\n,
    ?r => ?\r,
    ?t => ?\t
  }

  @spec decode!(String.t()) :: term()
  def decode!(text) do
    {value, rest} = value(text)
    "" = String.trim(rest)
    value
  end

  defp value(text) do
    case skip(text) do
      "null" <> rest -> {nil, rest}
      "true" <> rest -> {true, rest}
      "false" <> rest -> {false, rest}
      "\"" <> rest -> string(rest, "")
      "[" <> rest -> items(skip(rest), ?], &value/1, [])
      "{" <> rest -> object(rest)
      number -> Integer.parse(number)
    end
    |> case do
      :error -> raise "not JSON: #{inspect(text)}"
      parsed -> parsed
    end
  end

  defp object(text) do
    {pairs, rest} = items(skip(text), ?}, &pair/1, [])
    {Map.new(pairs), rest}
  end

  defp pair(text) do
    {key, ":" <> rest} = value(text)
    {value, rest} = value(rest)
    {{key, value}, rest}
  end

  defp items(<<close, rest::binary>>, close, _item, []), do: {[], rest}

  defp items(text, close, item, earlier) do
    {next, rest} = item.(text)

    case skip(rest) do
      "," <> rest -> items(rest, close, item, [next | earlier])
      <<^close, rest::binary>> -> {Enum.reverse([next | earlier]), rest}
    end
  end

  defp string("\"" <> rest, read), do: {read, rest}

  defp string(<<"\\u", hex::binary-size(4), rest::binary>>, read),
    do: string(rest, <<read::binary, String.to_integer(hex, 16)::utf8>>)

  defp string(<<?\\, escape, rest::binary>>, read),
    do: string(rest, <<read::binary, Map.fetch!(@escapes, escape)>>)

  defp string(<<byte, rest::binary>>, read) when byte >= 32,
    do: string(rest, <<read::binary, byte>>)

  defp skip(<<blank, rest::binary>>) when blank in ~c" \n", do: skip(rest)
  defp skip(text), do: text
end
