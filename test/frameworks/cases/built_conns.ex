# A conn that is built by hand has no remote address, and early headers have names that are strings.
defmodule Mailroom.Conns do
  @blank %Plug.Conn{}

  def conn(reader), do: Plug.Conn.assign(%Plug.Conn{}, :reader, reader)
  def typed, do: Plug.Conn.put_resp_content_type(@blank, "text/html")
  def misaddressed, do: Plug.Conn.halt(%Plug.Conn{remote_ip: "127.0.0.1"}) # risk: bad-argument

  def hint(conn), do: Plug.Conn.inform(conn, 103, [{"link", "</site.css>; rel=preload"}])
  def unnamed(conn), do: Plug.Conn.inform(conn, 103, ["</site.css>; rel=preload"]) # expect: bad-argument
end
