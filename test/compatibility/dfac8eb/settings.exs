[
  strict_paths: ["lib/billing.ex"],
  exclude_paths: ["lib/*_pb.ex"],
  severity: [opaque_violation: :error, missing_callback: :off],
  signatures: ["signatures/*.exs"],
  baseline: "baseline"
]
