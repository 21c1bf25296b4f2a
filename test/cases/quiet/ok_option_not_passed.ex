# No mistake: the nil comes only under `blank: true`, and the one caller passes on options that it has cut down to :key.
defmodule OkOptionNotPassedA.Sizes do
  def parse(form, opts \\ []) do
    key = Keyword.get(opts, :key, :cm)
    blank? = Keyword.get(opts, :blank, false)

    cond do
      form[key] -> {:ok, %{cm: form[key]}}
      blank? -> {:ok, nil}
      true -> {:error, :no_size}
    end
  end

  def inches(form, opts) do
    Keyword.validate!(opts, [:key])
    with {:ok, size} <- parse(form, opts), do: {:ok, convert(size)} # risk: bad-argument
  end

  def convert(%{cm: cm}), do: cm / 2.54
end
