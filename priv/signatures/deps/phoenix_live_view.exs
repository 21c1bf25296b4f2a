defmodule Phoenix.LiveView.Socket do
  @type assigns :: dynamic() and %{optional(dynamic()) => dynamic()}
end

defmodule Phoenix.LiveView do
  alias Phoenix.LiveView.Socket

  # Whether a view is mounted by the router is the same for each of its mounts.
  @callback mount(dynamic() and (map() | :not_mounted_at_router), map(), Socket.t()) ::
              {:ok, Socket.t()} | {:ok, Socket.t(), keyword()}
  @callback terminate(term(), Socket.t()) :: term()

  @spec allow_upload(Socket.t(), atom() | String.t(), keyword()) :: Socket.t()
  @spec attach_hook(Socket.t(), dynamic(), atom(), dynamic()) :: Socket.t()
  @spec cancel_upload(Socket.t(), atom() | String.t(), dynamic()) :: Socket.t()
  @spec clear_flash(Socket.t()) :: Socket.t()
  @spec clear_flash(Socket.t(), atom() | String.t()) :: Socket.t()
  @spec connected?(Socket.t()) :: boolean()
  @spec detach_hook(Socket.t(), dynamic(), atom()) :: Socket.t()
  @spec push_event(Socket.t(), dynamic(), dynamic()) :: Socket.t()
  @spec push_navigate(Socket.t(), keyword()) :: Socket.t()
  @spec push_patch(Socket.t(), keyword()) :: Socket.t()
  @spec put_flash(Socket.t(), atom() | String.t(), dynamic()) :: Socket.t()
  @spec put_private(Socket.t(), dynamic(), dynamic()) :: Socket.t()
  @spec redirect(Socket.t(), keyword()) :: Socket.t()
end
