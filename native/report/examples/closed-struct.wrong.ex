defmodule Audit do
  @type subject :: %{__struct__: atom()}
end
