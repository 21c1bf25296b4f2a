defmodule Audit do
  @type subject :: struct()
end
