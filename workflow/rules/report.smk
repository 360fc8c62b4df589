# The parts that other rules wrote -> whole tables -> comparisons, exports and the report.


rule settings:
    input:
        build.inputs("config"),
    output:
        "results/config.json",
        "results/config.provenance.json",
    log:
        "logs/config.log",
    run:
        build.run(output, log)


rule table:
    input:
        build.inputs("table"),
    output:
        "results/tables/{table}.csv",
        "results/tables/{table}.provenance.json",
    log:
        "logs/tables/{table}.log",
    run:
        build.run(output, log)


rule draw_comparison:
    input:
        build.inputs("draw_comparison"),
    output:
        "results/comparison/held_out.png",
        "results/comparison/draw_comparison.provenance.json",
    log:
        "logs/comparison/draw_comparison.log",
    run:
        build.run(output, log)


rule typeset:
    input:
        build.inputs("typeset"),
    output:
        "results/tables/export/tables.xlsx",
        "results/tables/export/typeset.provenance.json",
    log:
        "logs/tables/export/typeset.log",
    run:
        build.run(output, log)


rule report_page:
    input:
        build.inputs("report"),
    output:
        "results/report.html",
        "results/report.provenance.json",
    log:
        "logs/report.log",
    run:
        build.run(output, log)
