# The descriptions in docs/reference/. After a change, run: python docs/tools/reference.py
# They stand here, and not in the schemas, so that new wording changes no code hash.

# Each group of keys names the places where its keys may stand. Defaults come from the first place.
keys:
  top level:
    at: [config]
    keys:
      regions: >-
        One named entry for each table of a single region.
      panels: >-
        One named entry for each file that holds many regions.
      scenarios: >-
        Named [scenarios](#scenarios).
      control: >-
        Named [optimal control problems](#optimal-control).
      sensitivity: >-
        Named [global sensitivity analyses](#global-sensitivity).
      simulations: >-
        Named [simulations](#simulations).
      language: >-
        The language of messages, figures, the report and the chapter: `en` or `id`.
        CSV and JSON files stay in English.
      studies: >-
        The studies to check, by file name without `.yaml`. By default, all in `resources/studies/`.
      analyze: >-
        The models to analyse besides the fitted ones: a list of names, or [entries with values](#analysis).
        By default, all in `resources/models/`.
      sbml: >-
        The models to export as SBML.
      hub: >-
        The [contact details](#forecast-hubs) of the forecast hubs.
      custom_rules: >-
        Snakemake files with [your own rules](builds.md#your-own-rules).
  source:
    at: [config.regions, config.panels]
    keys:
      source: >-
        The citation of the table. It is shown with every number that depends on the table.
  table:
    at: [config.regions, config.panels, study.table]
    keys:
      data: >-
        The path of the table: CSV, TSV, xlsx, xls, ods, JSON or parquet.
      url: >-
        An http(s) address of the table. wabah downloads it once. It needs `sha256`.
      sha256: >-
        The checksum that the table must have. It is verified at each use, also for a local file.
      population: >-
        The number of people in the region.
      sheet: >-
        The sheet of a workbook, by name or by number from 1.
      columns: >-
        The header of each series that is not recognised, as in `{confirmed: Positif}`.
        `""` leaves a series out, and `"lokal + impor"` adds two columns.
        It can also name the column of `date`, `day`, `week`, `month`, `year` or `population`.
      where: >-
        The rows to keep, as in `{Provinsi: Riau}`. Capitals, spaces and accents do not matter.
        A code such as `14.10` must match as typed.
      sum_over: >-
        The headers of columns, such as age or sex, whose rows are added together.
      start: >-
        The first date to keep. Only the counts that are kept are checked.
      end: >-
        The last date to keep.
      first_date: >-
        The date of the first row, for a table with day numbers or without years.
        By default, `start`. Forecasts need dates.
      date_order: >-
        How to read a date such as 01/02/21, if the column does not show it.
      period: >-
        The period of one row: `day`, `week`, `month` or `year`. By default, the dates decide.
        Shorter rows are summed into this period. `day` keeps the dates as written.
      dated_on: >-
        Whether the date of a weekly row is the `first` or the `last` day of its week.
      weeks: >-
        The calendar of numbered weeks. `iso` weeks run from Monday to Sunday.
        `epi` weeks run from Sunday to Saturday, as in SKDR.
      counts: >-
        What the numbers are, if neither the header nor the values show it.
        `daily` is each period's own count, for any period. `total` is a running total.
        `year-to-date` is a total that restarts each year. `patients` means one row for each patient.
      wide_series: >-
        The series in a table with one column for each period, if no cell names it.
      hidden: >-
        The value to use for a hidden count such as `<5`.
      duplicates: >-
        What to do if a date occurs twice. Use the `first` row, the `last` row, or their `sum`.
      decimal_mark: >-
        The decimal mark, `.` or `,`. The other mark then separates thousands.
      encoding: >-
        The encoding of a text file without a byte-order mark, such as `cp1252`.
      accept: >-
        The [checks](checks.md) whose errors count only as warnings. Use it if you know that the table is right.
      repairs: >-
        Which suspect values are [set aside](#repairs).
  repairs:
    at: [config.regions.repairs, config.panels.repairs, study.table.repairs]
    keys:
      impossible: >-
        `drop` or `keep` counts below 0 or above the population.
      unreported: >-
        `drop` or `keep` counts that are too low. These are missing reports written as 0, and frozen,
        collapsed or incomplete periods.
      spike: >-
        `drop` or `keep` sudden jumps. A jump in the newest row is reported, but kept.
      backlog: >-
        `drop` or `keep` totals that stood still before a late batch of reports.
        Dropping them spreads the batch over the days that it covers.
      falling: >-
        `drop` or `keep` totals that a later, lower total has revised.
      trust: >-
        The dates or row numbers that you have checked and found right, although they are
        [in doubt](checks.md#rows-in-doubt).
  region:
    at: [config.regions]
    keys:
      models: >-
        The [models](model-files.md#shipped-models) to fit.
      fit_days: >-
        Fit only this many days before the held-out days. By default, all days are fitted.
        Constant rates suit one wave at most.
  fitting:
    at: [config.regions, config.panels]
    keys:
      holdout_days: >-
        The number of last days that are kept out of the fit, to test it. 0 fits everything.
        The default [depends on the period](#defaults-by-period).
      forecast_days: >-
        How many days each fitted curve continues after the data.
        The default [depends on the period](#defaults-by-period).
      parameters: >-
        [Changes to parameters](#changing-a-parameter), by model, as in `{sir: {gamma: 0.1}}`.
      initial: >-
        Starting sizes, by model, as in `{seir: {E: 40}}`.
      fit: >-
        The [settings of the search](#the-search).
  parameter change:
    at: [config.regions.parameters, config.panels.parameters]
    keys:
      value: >-
        The value from which the search starts, or the value of a fixed parameter.
      min: >-
        The lower bound.
      max: >-
        The upper bound.
      fixed: >-
        With `true`, the parameter is not fitted.
      varies: >-
        How the rate [changes over time](../methods/fitting.md#rates-that-vary):
        `smooth`, `steps`, `never`, or a list of dates.
  search:
    at: [config.regions.fit, config.panels.fit]
    keys:
      loss: >-
        The [loss](../methods/fitting.md#the-loss) that the fit minimises.
      starts: >-
        The number of points from which the search starts.
      seed: >-
        The random seed.
      step: >-
        The step of the RK4 solver, in days. By default, it is chosen from the rates.
  forecasting:
    at: [config.regions, config.panels]
    keys:
      forecast_model: >-
        The compartmental model behind R(t) and the forecasts. It uses the values in its model file.
      backtest: >-
        The past dates on which forecasts are tested. Its keys are in the next table.
  backtest:
    at: [config.regions.backtest, config.panels.backtest]
    keys:
      first: >-
        The first reference date. By default, the last 12 reference dates are scored.
      last: >-
        The last reference date. By default, one week or one month before the data end.
      every: >-
        The distance between reference dates, in the table's periods. By default, 7 days, 1 week or 1 month.
      horizon: >-
        How far ahead to forecast. It counts weeks for a daily or weekly table (4 by default),
        and months for a monthly table (3 by default).
      every_days: >-
        The same as `every`, in days.
      horizon_weeks: >-
        The same as `horizon`, in weeks.
  panel:
    at: [config.panels]
    keys:
      region_column: >-
        The column that names the region. By default, wabah recognises it.
        Write `across` if each region has its own column.
      exclude: >-
        The regions to leave out, such as a national total.
      populations: >-
        The population of each region, if the file has none or a wrong one.
      models: >-
        The [models](model-files.md#shipped-models) to fit to each region.
      fit_days: >-
        Fit only this many days before the held-out days. This default is for daily tables.
        Others have [their own](#defaults-by-period).
      figures: >-
        With `false`, no figures are drawn for single regions. With hundreds of regions, this saves most of the time.
      map: >-
        A GeoJSON file of the regions, for the [maps](report.md#maps) in the report.
      batches: >-
        It has no effect. It is accepted so that older configs still open.
  hub:
    at: [config.hub]
    keys:
      maintainer: >-
        The office or team that runs the hub.
      contact: >-
        The person to ask about the hub.
      email: >-
        That person's e-mail address.
      repository: >-
        The hub's repository on GitHub, as OWNER/NAME.
      timezone: >-
        An IANA name: `Asia/Jakarta` (WIB), `Asia/Makassar` (WITA) or `Asia/Jayapura` (WIT).
        The default means UTC. An unknown name, such as `Asia/Bali`, gets a warning, and the hub keeps UTC.
  analysis:
    at: [config.analyze]
    keys:
      parameters: >-
        Values that replace those in the model file.
      population: >-
        The population N. By default it is 1, so sizes are shares. If the model file gives the first
        compartment a number under `initial`, the default is the total of the file's sizes.
  model run:
    at: [config.scenarios, config.control, config.sensitivity]
    keys:
      model: >-
        The name of the model.
      region: >-
        Start from the model's fit to this region, on the last fitted day.
      panel: >-
        The panel that contains `region`, if there is one.
      population: >-
        The population N, for a run without `region`. Write 1 to work in shares.
      initial: >-
        Starting sizes. With `region`, they replace the fitted state. The first compartment holds the rest
        of N. If you give it too, the sizes must add up to N within 10 %.
      start: >-
        The date of `initial`. You need it only if changes have dates.
      parameters: >-
        Values that replace those of the model file or the fit.
      duration: >-
        The length of the run, in the model's time unit.
      days: >-
        The length of the run, in days.
      periods: >-
        The length of the run, in the periods of the region's table.
      illustrative: >-
        With `true`, tables and figures label the values as examples.
      source: >-
        Where the values come from.
  scenario:
    at: [config.scenarios]
    keys:
      variants: >-
        The name of each variant, with its list of changes. The keys of a change are in the next table.
      replay: >-
        With `true` and a `region`, the run [starts on the fit's first day](scenarios.md#replaying-a-fit).
      curves: >-
        More compartments, series or counts to record and draw, such as `[S, recovered, new_confirmed]`.
  change:
    at: [config.scenarios.variants]
    keys:
      start: >-
        When the change begins: a date, or a time in the model's unit. It lasts until another change replaces it.
      cut_contact: >-
        The share by which all new infections fall, in any model. Cuts do not add up, so 0 ends an earlier cut.
      scale: >-
        Factors on the baseline's values: `{beta: 1.2}` is 20 % more. Factors do not combine, so 1 ends an
        earlier one. Prefer it to `set` for a fitted parameter, because it moves every draw in the same direction.
      set: >-
        New parameter values. They must lie within the model file's bounds, or the region's if those are wider.
        A parameter that is defined by a formula follows them.
      initial: >-
        Starting sizes that differ from the baseline's, for a change at the start only.
        `{R: 50000}` moves people from the first compartment to R, unless you name the first one too.
  control:
    at: [config.control]
    keys:
      sweeps: >-
        The largest number of forward-backward sweeps from one start, on one grid.
  sensitivity:
    at: [config.sensitivity]
    keys:
      vary: >-
        The parameters to vary: a list of names, or each name with its `[lowest, highest]`.
        By default, all that affect the run and are not 0.
      spread: >-
        A parameter without a range varies up and down by this share, within its `min` and `max`.
      samples: >-
        The number of samples in the Latin hypercube.
      seed: >-
        The random seed.
      contour: >-
        The two parameters for the contour plot of R0. By default, the two with the largest PRCC.
      sweep: >-
        The parameter whose curves are drawn for five values. By default, the one that moves the peak most.
  simulation:
    at: [config.simulations]
    keys:
      model: >-
        The name of the model.
      duration: >-
        The length of the run, in the model's time unit.
      population: >-
        The population N. With 1, sizes are shares.
      initial: >-
        Starting sizes. The first compartment holds the rest of N. If you give it too, the sizes must add
        up to N within 10 %.
      parameters: >-
        Values that replace those in the model file.
      every: >-
        The time between rows of the result.
      runs: >-
        The number of stochastic runs. Without it, the equations are solved.
      seed: >-
        The random seed. With one seed, run 5 is the same whether you ask for 5 runs or 500.
      solver: >-
        The [solver](../methods/simulation.md#solvers). By default, one that suits the model.
      step: >-
        The step of a fixed-step solver. By default, `every`.
      source: >-
        Where the values come from.

  model:
    at: [model]
    keys:
      compartments: >-
        The names of the compartments. The first is the susceptible one.
      flows: >-
        The [flows](#flows) between compartments.
      equations: >-
        The [differential equations](#equations), in place of `compartments` and `flows`.
      infected: >-
        Every compartment that carries the infection. Include latent, isolated and relapsing people,
        infected vectors, and bacteria in water.
      parameters: >-
        Each parameter's value, or an entry with [more keys](#parameters).
      definitions: >-
        Named parts of formulas. Each may use compartments, parameters and earlier definitions.
      observe: >-
        How the model matches a case table. Give a formula for any of `active`, `confirmed`, `recovered`,
        `deaths` and `vaccinated`. A fit needs this key.
      initial: >-
        Starting sizes, as formulas of N and parameters, such as `{S_v: m*N}`. The first compartment holds
        the rest of N, unless you give it. A fit [sets the others itself](../methods/fitting.md#the-initial-state).
      new_infections: >-
        Your own choice of [which terms are new infections](#new-infections).
      strata: >-
        [Groups](#groups) by age or place.
      control: >-
        An [optimal control problem](#controls).
      caputo_order: >-
        A [fractional order](#delays-and-fractional-order) of the derivatives.
      time_unit: >-
        The unit of time of every rate.
      name: >-
        The name in titles. By default, the file's name. The config always uses the file's name.
      description: >-
        A sentence that is shown with the model.
      illustrative: >-
        With `true`, the values and their results are labelled as examples.
  parameter:
    at: [model.parameters]
    keys:
      value: >-
        A number, or a formula of N and earlier parameters, such as `mu*N`.
        A parameter that is a formula of others is not fitted.
      min: >-
        The lower bound in a fit.
      max: >-
        The upper bound in a fit. By default there is none.
      fixed: >-
        With `true`, it is not fitted. Every other number is fitted. Fix what case counts cannot determine,
        such as births, natural deaths and the latent period.
      varies: >-
        Lets a fit [change it over time](../methods/fitting.md#rates-that-vary):
        `smooth`, `steps`, `never`, or a list of dates.
      needs: >-
        A series, such as `vaccinated`. If a table lacks that series, the fit keeps the parameter at its value.
      description: >-
        The words that tables and figures show for it.
  flow:
    at: [model.flows]
    keys:
      from: >-
        The compartment that people leave. Without it, the flow is an inflow.
      to: >-
        The compartment that people enter. Without it, the flow is an outflow.
      rate: >-
        A formula for the number of people who move in one unit of time.
      name: >-
        A name for use in `cumulative(...)`. Flows with the same name are counted together.
  strata:
    at: [model.strata]
    keys:
      shares: >-
        Each group's share of the population, or its number of people.
        It may be a CSV file with one row for each group: its name and its share.
      contacts: >-
        The contact matrix. Row i, column j holds the contacts of one person of group i with group j, in one
        unit of time. It may be a CSV file, which may name the groups above and beside the matrix, in any order.
      parameters: >-
        One value for each group. This makes `gamma_child` and `gamma_adult`. Other parameters are shared.
  control problem:
    at: [model.control]
    keys:
      variables: >-
        The controls, each with the keys of the next table.
      cost: >-
        A formula for the cost in one unit of time.
      final_cost: >-
        A formula for the cost of the final state.
      duration: >-
        The length of the problem, in the model's time unit.
  control variable:
    at: [model.control.variables]
    keys:
      min: >-
        The lowest value of the control.
      max: >-
        The highest value of the control.
      description: >-
        The words that tables and figures show for it.

  study:
    at: [study]
    keys:
      title: >-
        A short name for headings.
      citation: >-
        The authors, year and title of the paper.
      model: >-
        The name of a shipped model, or of your own.
      population: >-
        The population N. Write 1 for a paper that works in shares.
      claims: >-
        The [claims](#claims), by name.
      figures: >-
        The [figures](#figures) to draw, by name.
      definitions: >-
        The paper's own symbols, as in `{theta: beta, k: mu + gamma}`.
      constants: >-
        The parameters that the paper's formulas contain as numbers. This always includes parameters of 0,
        and N = 1.
      table: >-
        The paper's case table. It takes the [keys for reading a table](config.md#reading-the-table).
      illustrative: >-
        Write `true` if the values are examples, and not the paper's.
  study values:
    at: [study, study.claims, study.figures]
    keys:
      parameters: >-
        The parameters, as numbers or formulas. Give all of them. Use 0 for a term that the paper lacks.
      initial: >-
        Starting sizes. If you leave out the first compartment, it holds the rest. Any other starts empty.
      equations: >-
        The right-hand side for each compartment whose equation in the paper differs from the model's.
      duration: >-
        The length of the curves, in the model's time unit.
      solver: >-
        The paper's numerical method. By default, wabah controls the error, also with delays or a fractional order.
      step: >-
        The step of that method.
      rk4_step: >-
        A short form of `solver: rk4` with this step.
  claim:
    at: [study.claims]
    keys:
      claim: >-
        What the paper says, in words.
      check: >-
        [How to recompute it](#kinds-of-check). If `of` is given, the default is `value`.
      of: >-
        The quantity, as a formula. A list gives one row for each formula.
      printed: >-
        The number, formula or word in the paper. Give a list if `of` is a list.
      at: >-
        Where to evaluate it: `disease-free`, `endemic`, or a time.
      number: >-
        Which peak, trough or endemic point is meant. Endemic point 1 is the feasible one with the most
        infected people.
      by: >-
        Differentiate by this name. `of: rate(I)` with `by: S` is an entry of the Jacobian.
      series: >-
        A series of the paper's table.
      rows: >-
        The number of rows that the paper used for its MAPE.
      strategy: >-
        A set of controls, such as `u1+u3`. By default, all of them.
      outcome: >-
        The outcome of a PRCC: `R0` (the default), `peak` or `total_cases`.
      vary: >-
        The parameters of a PRCC, with their ranges.
      tolerance: >-
        The largest difference that still agrees.
      remark: >-
        Your own explanation. It never changes a verdict.
  study figure:
    at: [study.figures]
    keys:
      title: >-
        The heading of the figure.
      lines: >-
        The compartments, or formulas of them, to simulate and draw.
      points: >-
        The series of the table to draw as points.
      x: >-
        A formula for the horizontal axis. The figure is then a phase portrait of one line.
      starts: >-
        The initial states of a phase portrait.
  study text:
    at: [study.claims.claim, study.claims.remark, study.figures.title]
    keys:
      en: >-
        The text for a report in English.
      id: >-
        The text for a report in Indonesian.

# Columns that mean the same in every table, unless the table says otherwise.
columns:
  region: The region.
  panel: The panel.
  model: The model.
  parameter: The parameter.
  series: The series, such as `confirmed` or `active`.
  date: The last day of the period.
  day: The number of days since the first fitted day.
  time: The time since the start, in the model's time unit.
  row: The row in your file.
  check: The name of the [check](checks.md).
  value: The value.
  lower: The lower end of the 95 % interval.
  upper: The upper end of the 95 % interval.
  note: What you should know about this row.
  message: The finding, in words.
  target: What is [forecast](../methods/forecasting.md#targets).
  horizon: The number of weeks or months ahead.
  "n": The number of outcomes that were scored.
  observed: The reported value.
  split: The part of the time line that the row belongs to.
  confirmed: The running total of cases.
  recovered: The running total of recoveries.
  deaths: The running total of deaths.
  vaccinated: The running total of vaccinated people.
  active: The people who are ill at the end of the period.
  new_confirmed: The period's new cases, if the file gives them.
  new_recovered: The period's new recoveries, if the file gives them.
  new_deaths: The period's new deaths, if the file gives them.
  new_vaccinated: The period's new vaccinations, if the file gives them.
  incomplete: For an incomplete period, the share of the recent total that its missing parts held.

tables:
  regions:
    about: Each region, and the size of its table.
    columns:
      folder: The region's folder under `results/regions/`.
      population: The number of people.
      first_date: The date of the first row.
      last_date: The date of the last row.
      days: The days from the first row to the last, counting both.
      rows: The number of rows.
      status: Whether the table could be used.
      period: The period of one row.
  data_quality:
    about: What the checks found in each table.
    columns:
      severity: An `error` stops the region. A `warning` does not.
      file: Your file.
  repairs:
    about: The values that were [set aside](checks.md#repairs).
    columns:
      before: The reported value.
      after: The value after the repair. It is blank if the value was set aside.
      day: The number of the day.
      split: Whether the day is in `train` or in `holdout`. It is blank if no fit uses the day.
      in_forecast: >-
        `yes` if R(t) and the latest forecast use this repair, and otherwise `no`.
  doubts:
    about: The [rows in doubt](checks.md#rows-in-doubt).
    columns:
      date: The first date in doubt.
      last_date: The last date in doubt.
      usual: The count that was expected.
      treatment: Whether the row was `kept` or `set_aside`.
      bears_on: >-
        What the row affects: the `trend`, the `forecast`, or only the `history`.
  fits:
    about: How each fit ended.
    columns:
      status: The [status of the fit](#statuses).
      loss: The loss at the best fit.
      points: The number of values that were fitted.
      training_error: >-
        The [typical error](../methods/fitting.md#judging-a-fit) on the training days, in percent.
  parameters:
    about: The fitted and the fixed parameters. R0 is the parameter `R0`.
    columns:
      status: The [status of the parameter](#statuses).
  scores:
    about: The [errors](../methods/fitting.md#held-out-scores) of each fit, and of the baselines.
    columns:
      model: The model, or the baseline `naive` or `drift`.
      metric: >-
        `mape` (in percent), `mae` or `rmse`.
      value: The error on the held-out days.
      "n": The number of points. MAPE leaves out observations of 0, and is blank if all are 0.
      band: >-
        The class of a MAPE by Lewis (1982): `accurate` under 10 %, `good` under 20 %, `fair` under 50 %,
        and otherwise `poor`.
      beats_baseline: >-
        `yes` only if the error is lower than that of both baselines.
      training: The same error on the training days.
  reproduction:
    about: The reproduction number over time, [R(t)](../methods/reproduction-number.md).
  forecasts:
    about: The forecasts from each region's latest row.
    columns:
      model: The forecaster. Use `ensemble`.
      reference_date: The date on which the forecast is made.
      target_end_date: The last day of the period that is forecast.
      value: The median.
      lower50: The lower end of the 50 % interval.
      upper50: The upper end of the 50 % interval.
  channel:
    about: The [usual range](../methods/forecasting.md#the-endemic-channel) for the time of year.
    columns:
      value: The median of the earlier years.
      lower: Their lower quartile.
      upper: Their upper quartile.
      years: The number of earlier years.
      above: Whether the reported value is above the range.
  backtest:
    about: The scores of past forecasts, for each region.
    columns:
      model: The forecaster.
      metric: >-
        `mape` or `mae` of the median, `wis` (the weighted interval score), or the coverage `cover50` or `cover95`.
  leaderboard:
    about: The scores of past forecasts, over a whole panel.
    columns:
      model: The forecaster.
      metric: >-
        As in `backtest.csv`. There is also WIS relative to `naive`, on counts (`rel_wis`) and on log(1 + x)
        (`rel_log_wis`).
  calibration:
    about: How often the intervals of past forecasts contained the outcome.
    columns:
      model: The forecaster.
      level: The stated probability of the central interval.
      value: The share of outcomes inside it.
  weights:
    about: The members of the latest ensemble.
    columns:
      model: The forecaster.
      value: Its share of the ensemble.
  analysis:
    about: The [mathematical analysis](../methods/analysis.md) of each model.
    columns:
      quantity: What the number is, such as `R0`.
  fitted_analysis:
    about: The same analysis at the values of each fit.
    columns:
      quantity: What the number is, such as `R0`.
  scenarios:
    about: The outcomes of each [scenario](scenarios.md).
    columns:
      scenario: The scenario.
      variant: The variant, or `baseline`.
      quantity: The [outcome](scenarios.md#results).
      date: The date of a peak.
  control:
    about: The results of each [optimal control problem](../methods/control.md).
    columns:
      problem: The name of the entry in the config.
      strategy: The controls that are used.
      quantity: The [cost or effect](../methods/control.md#strategies).
  sensitivity:
    about: The results of each [global sensitivity analysis](../methods/sensitivity.md).
    columns:
      exploration: The name of the entry in the config.
      outcome: >-
        `R0`, `peak` or `total_cases`.
      value: The partial rank correlation coefficient (PRCC).
      p_value: Its p-value.
  simulations:
    about: >-
      A summary of each [simulation](../methods/simulation.md). For stochastic runs, `value` is the median,
      and the interval contains 95 % of the runs. For `dies_out`, it is the Clopper-Pearson interval.
    columns:
      simulation: The name of the entry in the config.
      quantity: >-
        `peak` and `peak_time` of the ill (among the rows), `total_infections`, and `final_X` for each
        compartment X. Stochastic runs add `dies_out` and `dies_out_branching`.
  claims:
    about: The verdict on each claim of a [study](study-files.md).
    columns:
      study: The study.
      claim: What the paper says.
      printed: The number, formula or word in the paper.
      value: The recomputed number.
      verdict: The [verdict](study-files.md#verdicts).
  cases:
    about: In `regions/REGION/`. Your table in [canonical form](case-tables.md#the-canonical-table), without repairs.
    columns:
      day: The number of days since the first row.
  training:
    about: In `regions/REGION/`. The rows that are fitted, after repairs.
  held_out:
    about: In `regions/REGION/`. The rows on which fits are tested, after repairs.
  baselines:
    about: In `regions/REGION/`. What the two baselines predict.
    columns:
      predicted: The baseline's value.
      model: >-
        `naive` or `drift`.
  trajectory:
    about: In `regions/REGION/MODEL/`. The fitted curve of each observed series.
    columns:
      predicted: The value of the curve.
      prediction_lower: The lower end of the 95 % interval for a report, which includes its noise.
      prediction_upper: The upper end of that interval.
  compartments:
    about: In `regions/REGION/MODEL/`. The fitted size of each compartment.
    columns:
      quantity: The compartment, or `R_effective`.
  rates:
    about: In `regions/REGION/MODEL/`. The rates that vary over time.
    columns:
      parameter: The rate, or `R_effective`.
  paths:
    about: In `scenarios/NAME/`. The curves of each variant.
    columns:
      variant: The variant, or `baseline`.
  control_paths:
    about: In `control/NAME/`. The solution of each strategy.
    columns:
      strategy: The controls that are used.
      kind: The kind of variable.
      name: The name of the variable.
  samples:
    about: In `sensitivity/NAME/`. The parameters and outcomes of each sample.
    columns:
      sample: The number of the sample.
      kind: Whether the row holds a `parameter` or an `outcome`.
      name: Its name.
  contour:
    about: In `sensitivity/NAME/`. R0 on a grid of two parameters.
    columns:
      x_parameter: The first parameter.
      y_parameter: The second parameter.
      x: The value of the first.
      "y": The value of the second.
      r0: R0 at these values.
  sweep:
    about: In `sensitivity/NAME/`. The curves for five values of one parameter.
    columns:
      setting: The value of the parameter.
  curves:
    about: In `simulations/NAME/` and `scenarios/NAME/`. The curves of compartments and observed series.
    columns:
      series: The compartment or series.

checks:
  blank:
    finds: An empty cell.
  hidden:
    finds: A small count that the publisher hid. It is left blank.
    error: In over a third of the rows.
  unreadable:
    finds: A cell that is not a number is left blank. A row without a date, or with too many cells, is left out.
    error: In over a third of the rows.
  duplicate_date:
    finds: A date that occurs in two rows. If the counts differ, they are left blank.
    error: The counts differ on over a third of the dates.
  date_out_of_line:
    finds: >-
      A single date far from the others, which breaks their order or is years away. Or a placeholder such as
      1900-01-01. The row is left out.
    error: In over a third of the rows.
  other_period:
    finds: >-
      A row of another period, such as a year among months. It is left out. wabah recognises it by a column
      that names the period, by its first and last date, or because it is alone in its year.
    error: In over a third of the rows.
  wrong_year:
    finds: Rows that would fit the others if they had another year. Whole years may be missing or in any order.
    error: Always.
  week_calendar:
    finds: Numbered weeks of an unknown calendar, in a year when the two calendars are six days apart.
  missing_days:
    finds: A gap among counts that are summed.
  incomplete_period:
    finds: A period that lacks one of its parts, or its last days.
  region_behind:
    finds: A region of a panel that ends before the others.
  part_spelling:
    finds: One place under two similar names.
  unnamed_part:
    finds: A row that may be either [a part or a total](case-tables.md#regions-and-their-parts).
    error: Until you choose with `where` or `accept`.
  total_mismatch:
    finds: A total that [disagrees with its parts](#totals-that-disagree).
  repeated_patient:
    finds: Two patients with the same number and date. Both are counted.
  unaccounted:
    finds: >-
      Counts that the [ledger](case-tables.md#the-ledger) cannot place, such as a row above the header or the
      column of a misspelt month.
    error: Always.
  negative:
    finds: A count below 0.
  above_population:
    finds: A count above the population. Cases and recoveries may grow by one population each year.
    error: In over half of the rows, except for `vaccinated`.
  falling_total:
    finds: A running total that is lower than the one before.
  spike:
    finds: A [sudden jump](#spikes).
  backlog:
    finds: >-
      Two or more reports without a rise, and then at least twice the usual rise. Or a week or month without
      reports, whose cases arrive in the next.
  frozen:
    finds: No new count, or unchanged active cases, after steady reports.
  copied:
    finds: The newest counts are all the same, although earlier counts varied.
  collapse:
    finds: A count far below the earlier ones.
  unreported:
    finds: >-
      A total of 0 after it was above 0. Or recoveries that are always 0, although cases are two weeks old or
      number 100 from the start.
  outcomes_above_confirmed:
    finds: More recoveries and deaths together than confirmed cases.
  daily_mismatch:
    finds: A total that does not rise by its daily column.
  active_mismatch:
    finds: Active cases that differ from the totals by more than 2.
  swapped:
    finds: Deaths that are over 3 times the recoveries, and over 15 % of confirmed cases.
    error: Deaths are over 50 % of confirmed cases, or each series rises by the other's daily column.
  active_is_total:
    finds: Active cases that never fall.
    error: >-
      They equal `confirmed`. Or recoveries and deaths make up half of them, and imply an illness of over 45 days.
  total_is_daily:
    finds: A running total that rises and falls.
    error: Always.
  daily_is_total:
    finds: A count that never falls, for longer than a season can explain.

# By their names in workflow/wabah/config/limits.py.
limits:
  DAYS_AHEAD: "`forecast_days`"
  TABLE_DAYS: "`holdout_days`, `fit_days`"
  ROW: A row number under `repairs.trust`
  STARTS: "`fit.starts`"
  RATE_CHANGES: Dates under `varies`
  HORIZON: "`backtest.horizon`"
  PERIODS_BETWEEN: "`backtest.every`"
  BATCHES: "`batches`"
  POPULATION: "`population`, or a starting size"
  SEED: "`seed`"
  DURATION: "`duration`, `days`, `periods`"
  RUNS: "`runs`"
  SAMPLES: "`samples`"
  ITERATIONS: "`sweeps`"
  VARIANTS: Variants in a scenario
  CHANGES: Changes in a variant
  SOLVER_STEPS: Solver steps in one run (time ÷ step)
  TOTAL_STEPS: Steps in all runs together, or expected events in all `exact` runs
  RESULT_VALUES: Values in one result (runs × rows × compartments)
  COMPARTMENTS: Compartments in a model, counting each group's own
  GROUPS: Groups in a model
  FLOWS: Flows in a model, counting each group's own
  PARAMETERS: Parameters in a model, counting each group's own
  DEFINITIONS: Definitions in a model, counting each group's own
  CONTROLS: Control variables in a model
  FORMULA_LENGTH: Characters in a formula
  FORMULA_DEPTH: Levels of brackets in a formula
  FORMULA_TERMS: Terms in a formula, with its definitions written out
  YAML_BYTES: Bytes in a config, model or study file
  YAML_VALUES: Values in such a file, with its aliases written out
  YAML_DEPTH: Levels of nesting in such a file

api:
  fit:
    about: |
      [Fits a model](../methods/fitting.md) to one region's table, and scores it on the held-out reports.
      It returns a `FitResult`.

      `settings` are a region's [config keys](config.md#regions-and-panels). You can give those for reading the
      table, and `holdout_days`, `fit_days`, `forecast_days`, `fit`, `parameters` and `initial`. The last two
      apply to this one model, as in `parameters={"gamma": 0.1, "beta": {"varies": "steps"}}`.
  FitResult:
    about: Its `plot` also takes `region`, the name to show in the title.
    fields:
      status: The [status of the fit](results.md#statuses).
      note: What you should know about the fit.
      training_error: The typical distance between the curve and the training data, in percent.
      doubts: The [rows in doubt](checks.md#rows-in-doubt). Read them before you use the numbers.
      findings: What the checks found in the table.
      parameters: As [parameters.csv](results.md#parameterscsv).
      scores: As [scores.csv](results.md#scorescsv).
      repairs: As [repairs.csv](results.md#repairscsv).
      trajectory: As [trajectory.csv](results.md#trajectorycsv).
      compartments: As [compartments.csv](results.md#compartmentscsv).
      rates: As [rates.csv](results.md#ratescsv).
      analysis: The result of `analyze` at the fitted values. A rate that varies takes its value on the last training day.
  forecast:
    about: |
      [Forecasts](../methods/forecasting.md) one region or a panel. It returns a `ForecastResult`.

      `settings` are the keys for reading the table, and `backtest`. `model` is the config key `forecast_model`.

      With `region_column`, the table is a panel, and its regions learn from each other. It is read like a panel's
      file, so `Bogor` and `BOGOR` are one region. Without `region_column`, the single region is named `region`.
  ForecastResult:
    about: Its `plot` also takes `region`, the region to draw.
    fields:
      doubts: The [rows in doubt](checks.md#rows-in-doubt). Read them before you use the numbers.
      findings: What the checks found in each region's table.
      assessments: >-
        One row for each `region`, with the [report's answers](report.md#how-the-answers-are-decided).
        `trend` is `growing`, `shrinking` or `unclear`. `level` compares the latest count with the endemic channel,
        and is `above_usual`, `usual` or `unknown`. `reason` explains both in English.
        Without R(t), the trend is `unclear`, whereas the report would use a fitted model.
      left_out: Each region that has no forecast, with the reason.
      forecasts: As [forecasts.csv](results.md#forecastscsv).
      reproduction: As [reproduction.csv](results.md#reproductioncsv).
      channel: As [channel.csv](results.md#channelcsv).
      backtest: As [backtest.csv](results.md#backtestcsv).
      leaderboard: As [leaderboard.csv](results.md#leaderboardcsv).
      calibration: As [calibration.csv](results.md#calibrationcsv).
      weights: As [weights.csv](results.md#weightscsv).
  analyze:
    about: |
      [Derives R0, the equilibria and their stability](../methods/analysis.md). It returns the dictionary that
      `wabah analyze --json` prints. The population has the [same default](config.md#analysis) as there.
  simulate:
    about: |
      [Runs a model](../methods/simulation.md), and returns a `SimulationResult`. With `runs`, the simulation is
      stochastic. The arguments are the [keys of a simulation](config.md#simulations).
  SimulationResult:
    about: The curves of a model.
    internal: [model, values, solver, paths]
    fields:
      table: What `wabah simulate` prints. The columns are `run` (from 1), `time` and the compartments.
      summary: As [simulations.csv](results.md#simulationscsv).
      notes: The warnings of the command.
      extinction: >-
        For stochastic runs, the probability of dying out early. It has the estimate `chance`, its `interval`,
        and the `branching` value.
  control:
    about: |
      Solves a model's [optimal control problem](../methods/control.md), and returns a `ControlResult`.
      The arguments are [those of the config](config.md#runs-of-a-model).
  ControlResult:
    about: Its `plot` also takes `figure`, which is `controls`, `compartments` or `effectiveness`.
    fields:
      cost: The cost when all controls are used in the best way.
      cost_without: The cost without any control.
      strategies: The cost, cases averted, spending and ICER of each strategy.
      paths: The controls, compartments and adjoints over time.
      notes: Any warnings.
  sensitivity:
    about: |
      Ranks the parameters by [global sensitivity](../methods/sensitivity.md), and returns a `SensitivityResult`.
      The arguments are [those of the config](config.md#global-sensitivity).
  SensitivityResult:
    about: Its `plot` also takes `figure`, which is `prcc`, `contour` or `sweep`.
    fields:
      prcc: As [sensitivity.csv](results.md#sensitivitycsv).
      samples: The parameters and outcomes of each sample.
      notes: Any warnings.
  WabahError:
    about: The exception for bad input. Its message says how to correct the input.
