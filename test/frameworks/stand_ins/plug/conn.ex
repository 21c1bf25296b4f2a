defmodule Plug.Conn.Unfetched do
  defstruct [:aspect]
  @type t :: %__MODULE__{aspect: atom()}

  def fetch(%{aspect: aspect}, _key), do: raise("#{aspect} were not fetched")
end

defmodule Plug.Conn do
  alias Plug.Conn.Unfetched

  defstruct assigns: %{},
            private: %{},
            params: %Unfetched{},
            body_params: %Unfetched{},
            query_params: %Unfetched{},
            path_info: [],
            halted: false,
            remote_ip: nil,
            status: nil

  @type assigns :: %{optional(atom()) => any()}
  @type params :: %{optional(binary()) => term()}
  @type query_params :: %{optional(binary()) => binary()}
  @type status :: atom() | non_neg_integer()
  @type t :: %__MODULE__{
          assigns: assigns,
          private: assigns,
          params: params | Unfetched.t(),
          body_params: params | Unfetched.t(),
          query_params: query_params | Unfetched.t(),
          path_info: [binary()],
          halted: boolean(),
          remote_ip: :inet.ip_address(),
          status: non_neg_integer() | nil
        }

  @spec assign(t, atom(), term()) :: t
  def assign(conn, _key, _value), do: conn
  @spec fetch_query_params(t) :: t
  def fetch_query_params(conn), do: conn
  @spec get_req_header(t, binary()) :: [binary()]
  def get_req_header(_conn, _name), do: []
  @spec halt(t) :: t
  def halt(conn), do: conn
  @spec inform(t, status, keyword()) :: t
  def inform(conn, _status, _headers \\ []), do: conn
  @spec put_resp_content_type(t, binary()) :: t
  def put_resp_content_type(conn, _type), do: conn
  @spec put_resp_header(t, binary(), binary()) :: t
  def put_resp_header(conn, _name, _value), do: conn
  @spec put_status(t, status) :: t
  def put_status(conn, _status), do: conn
  @spec read_body(t, keyword()) :: {:ok | :more, binary(), t} | {:error, term()}
  def read_body(conn, _options), do: {:ok, "", conn}
  @spec register_before_send(t, (t -> t)) :: t
  def register_before_send(conn, _callback), do: conn
  @spec resp(t, status, iodata()) :: t
  def resp(conn, _status, _body), do: conn
  @spec send_resp(t, status, iodata()) :: t
  def send_resp(conn, _status, _body), do: conn
end
