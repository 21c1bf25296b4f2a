defmodule Melix.Native do
  @moduledoc false
  # The functions of native/nif. Call `Melix.Native.Loader.load!/0` before any of them.

  @typedoc "A module, and a binary from `Melix.Signatures`."
  @type signature :: {module(), binary()}

  @type code :: %{
          name: String.t(),
          severity: String.t(),
          summary: String.t(),
          details: String.t(),
          wrong: String.t(),
          right: String.t()
        }

  @typedoc "A public function without a spec. `line` is that of its first clause."
  @type unspecified :: %{
          module: String.t(),
          name: String.t(),
          arity: non_neg_integer(),
          file: String.t(),
          line: non_neg_integer()
        }

  @spec load(charlist()) :: :ok | {:error, {atom(), charlist()}}
  def load(path_without_extension), do: :erlang.load_nif(path_without_extension, 0)

  @doc """
  Also gives the next cache, or `nil` if the given one is still right, and the stamps of the files
  that it consulted, or `nil` if they cannot be trusted.
  """
  @spec check(Melix.Check.Request.t(), [signature()], binary()) ::
          {:ok, {Melix.Check.Answer.t(), binary() | nil, binary() | nil}} | {:error, String.t()}
  def check(_request, _signatures, _cache), do: :erlang.nif_error(:not_loaded)

  @spec unchanged?(binary()) :: boolean()
  def unchanged?(_stamps), do: :erlang.nif_error(:not_loaded)

  @doc "As `check/3`, with no cache. Each of the files, a path and its bytes, hides the one on disk."
  @spec check_in_memory(Melix.Check.Request.t(), [signature()], [{String.t(), binary()}]) ::
          {:ok, Melix.Check.Answer.t()} | {:error, String.t()}
  def check_in_memory(_request, _signatures, _files), do: :erlang.nif_error(:not_loaded)

  @spec show(Melix.Check.Request.t(), [signature()], String.t(), boolean()) ::
          {:ok, String.t() | nil} | {:error, String.t()}
  def show(_request, _signatures, _module, _as_1ml?), do: :erlang.nif_error(:not_loaded)

  @doc "Also says why any module could not be read."
  @spec unspecified(Melix.Check.Request.t()) ::
          {:ok, {[unspecified()], [String.t()]}} | {:error, String.t()}
  def unspecified(_request), do: :erlang.nif_error(:not_loaded)

  @doc "For each function, what follows `@spec`."
  @spec suggest(Melix.Check.Request.t(), [signature()], [unspecified()]) ::
          {:ok, [String.t() | nil]} | {:error, String.t()}
  def suggest(_request, _signatures, _functions), do: :erlang.nif_error(:not_loaded)

  @spec render(Melix.Report.t(), Melix.Report.format(), String.t()) ::
          {:ok, String.t()} | {:error, String.t()}
  def render(_report, _format, _directory), do: :erlang.nif_error(:not_loaded)

  @spec codes() :: [code()]
  def codes, do: :erlang.nif_error(:not_loaded)

  @spec explain(String.t()) :: String.t() | nil
  def explain(_code), do: :erlang.nif_error(:not_loaded)

  @spec loaded?() :: boolean()
  def loaded? do
    is_list(codes())
  rescue
    ErlangError -> false
  end

  @spec code_names() :: [String.t()]
  def code_names, do: Enum.map(codes(), & &1.name)

  @spec unwrap!({:ok, value} | {:error, String.t()}) :: value when value: var
  def unwrap!({:ok, value}), do: value
  def unwrap!({:error, message}), do: Melix.Error.abort(message)
end
