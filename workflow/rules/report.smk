# The parts that other rules wrote -> whole tables -> comparisons, exports, the report and the chapter.


rule config_file:
    """The one place of the citations, so that correcting one refits nothing."""
    output:
        config="results/config.json",
        record="results/config.provenance.json",
    log:
        "logs/config.log",
    params:
        settings=settings("file", "overrides", "config", "analyzed", "studies"),
        code=code_hash("config"),
    run:
        run_step(wildcards, input, output, params, log)


rule table:
    input:
        parts=parts,
    output:
        table="results/tables/{table}.csv",
        record="results/tables/{table}.provenance.json",
    log:
        "logs/tables/{table}.log",
    params:
        code=code_hash("table"),
    run:
        run_step(wildcards, input, output, params, log)


rule draw_comparison:
    input:
        scores="results/tables/scores.csv",
        reproduction="results/tables/reproduction.csv",
    output:
        folder=update(directory("results/comparison")),
        record="results/comparison/draw_comparison.provenance.json",
    log:
        "logs/comparison/draw_comparison.log",
    params:
        settings=settings("language"),
        code=code_hash("draw_comparison", language),
    run:
        run_step(wildcards, input, output, params, log)


rule typeset:
    input:
        tables=expand("results/tables/{table}.csv", table=TABLES),
    output:
        folder=update(directory("results/tables/export")),
        record="results/tables/export/typeset.provenance.json",
    log:
        "logs/tables/export/typeset.log",
    params:
        settings=settings("language"),
        code=code_hash("typeset", language),
    run:
        run_step(wildcards, input, output, params, log)


rule report_page:
    input:
        records=records,
        models=raw("models"),
        maps=raw("map"),
    output:
        page="results/report.html",
        record="results/report.provenance.json",
    log:
        "logs/report.log",
    params:
        settings=settings("language"),
        sources=hashes("models", "map"),
        code=code_hash("report", language),
    run:
        run_step(wildcards, input, output, params, log)


rule chapter:
    input:
        records=records,
    output:
        document="results/report.docx",
        record="results/chapter.provenance.json",
    log:
        "logs/chapter.log",
    params:
        settings=settings("language"),
        code=code_hash("chapter", language),
    run:
        run_step(wildcards, input, output, params, log)


build_for(once, rules.config_file, rules.draw_comparison, rules.typeset)
build_for(each_table, rules.table)
DOCUMENTS.extend([rules.report_page.output.record, rules.chapter.output.record])
