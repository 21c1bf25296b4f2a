# Modules that only newer releases have. Here they apply only where Elixir itself provides them.

defmodule Duration do
  # Unlike those of a time, these may be negative.
  @typep microsecond :: {integer(), 0..6}

  @type unit_pair ::
          {:year | :month | :week | :day | :hour | :minute | :second, integer()}
          | {:microsecond, microsecond()}

  @type t :: %Duration{
          year: integer(),
          month: integer(),
          week: integer(),
          day: integer(),
          hour: integer(),
          minute: integer(),
          second: integer(),
          microsecond: microsecond()
        }
end
