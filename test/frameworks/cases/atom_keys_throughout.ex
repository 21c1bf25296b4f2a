# The reads of one atom key in a controller are one finding.
defmodule AtomsThroughout.JobController do
  use Phoenix.Controller, formats: [:json]

  def start(conn, params), do: json(conn, params.job) # expect: bad-match
  def stop(conn, params), do: json(conn, params.id) # expect: bad-match
  def retry(conn, params), do: json(conn, params.id)
end

defmodule AtomsThroughout.Router do
  use Phoenix.Router

  post "/start", AtomsThroughout.JobController, :start
  post "/stop", AtomsThroughout.JobController, :stop
  post "/retry", AtomsThroughout.JobController, :retry
end
