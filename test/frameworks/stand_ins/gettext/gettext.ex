defmodule Gettext do
  defmacro __using__(options) do
    quote do
      @gettext_backend unquote(options[:backend])
      import Gettext.Macros
    end
  end

  @spec put_locale(module(), String.t()) :: String.t() | nil
  def put_locale(backend, locale), do: Process.put(backend, locale)

  @spec translate(module(), String.t(), map() | keyword()) :: String.t()
  def translate(_backend, text, _bindings), do: text
end

defmodule Gettext.Macros do
  defmacro gettext(text, bindings \\ []), do: translation(text, bindings)
  defmacro dgettext(_domain, text), do: translation(text, [])
  defmacro ngettext(text, _plural, count), do: translation(text, count: count)

  defp translation(text, bindings),
    do: quote(do: Gettext.translate(@gettext_backend, unquote(text), unquote(bindings)))
end

defmodule Gettext.Backend do
  @callback lngettext(String.t(), non_neg_integer(), map()) :: {:ok, String.t()}

  # Its clauses do not cover the callback, which a strict module's own would have to.
  defmacro __using__(_options) do
    quote do
      @behaviour Gettext.Backend
      def lngettext(text, 1, %{name: name}), do: {:ok, text <> name}
    end
  end
end
