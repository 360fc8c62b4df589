# The parts that other rules wrote -> whole tables -> comparisons, exports, the report and the chapter.


# The one place of the citations, so that correcting one refits nothing.
use rule any_step as config_file with:
    output:
        config="results/config.json",
        record="results/config.provenance.json",
    log:
        "logs/config.log",
    params:
        **runs("config", settings=["file", "overrides", "config", "analyzed", "studies"]),


use rule any_step as table with:
    input:
        parts=parts,
    output:
        table="results/tables/{table}.csv",
        record="results/tables/{table}.provenance.json",
    log:
        "logs/tables/{table}.log",
    params:
        **runs("table"),


use rule any_step as draw_comparison with:
    input:
        scores="results/tables/scores.csv",
        reproduction="results/tables/reproduction.csv",
    output:
        folder=update(directory("results/comparison")),
        record="results/comparison/draw_comparison.provenance.json",
    log:
        "logs/comparison/draw_comparison.log",
    params:
        **runs("draw_comparison", settings=["language"]),


use rule any_step as typeset with:
    input:
        tables=expand("results/tables/{table}.csv", table=TABLES),
    output:
        folder=update(directory("results/tables/export")),
        record="results/tables/export/typeset.provenance.json",
    log:
        "logs/tables/export/typeset.log",
    params:
        **runs("typeset", settings=["language"]),


use rule any_step as report_page with:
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
        **runs("report", settings=["language"], sources=["models", "map"]),


use rule any_step as chapter with:
    input:
        records=records,
    output:
        document="results/report.docx",
        record="results/chapter.provenance.json",
    log:
        "logs/chapter.log",
    params:
        **runs("chapter", settings=["language"]),


build_for(once, rules.config_file, rules.draw_comparison, rules.typeset)
build_for(each_table, rules.table)
DOCUMENTS.extend([rules.report_page.output.record, rules.chapter.output.record])
