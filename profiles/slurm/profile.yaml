# wabah run --profile slurm      docs/reference/cluster.md says how to name an account or a partition.
executor: slurm
jobs: 32
latency-wait: 60
scheduler: greedy
scheduler-subsample: 20
rerun-incomplete: true
max-checksum-file-size: 1GB

# Starting a job costs several seconds and most steps take less than one. So each job on the
# cluster is a group of steps, which it runs in turn on one core.
cores: 1
groups:
  split: fits
  fit: fits
  simulate: fits
  score: fits
  analyze_fit: fits
  word_analysis: fits
  draw_fit: fits
  draw_residuals: fits
  draw_models: fits
  refit: refits
  reproduction: refits
  forecast: forecast
  draw_backtest: forecast
  draw_forecast: fans
  analyze: analysis
  study: analysis
  simulation: analysis
  sbml: analysis
  draw_analysis: analysis
  draw_study: analysis
  draw_simulation: analysis
  scenario: scenarios
  control: scenarios
  sensitivity: scenarios
  draw_scenario: scenarios
  draw_control: scenarios
  draw_sensitivity: scenarios
  draw_comparison: report
  typeset: report
  report_page: report
  chapter: report
# How many unconnected parts of a group go into one job.
group-components:
  fits: 16
  refits: 32
  forecast: 8
  fans: 64
  analysis: 16
  scenarios: 16

# For one step. A group asks for the sum of its steps' minutes, and the largest memory.
default-resources:
  mem_mb: 1500
  runtime: 1
set-resources:
  ingest: {mem_mb: 3000, runtime: 10}
  forecast: {mem_mb: 3000, runtime: 15}
  typeset: {mem_mb: 3000, runtime: 10}
  chapter: {mem_mb: 3000, runtime: 10}
  report_page: {mem_mb: 3000, runtime: 10}
