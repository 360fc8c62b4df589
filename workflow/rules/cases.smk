# Raw tables -> each region's canonical table, and findings.


# A single region is a panel of its own name.
use rule any_step as ingest with:
    input:
        table=raw("cases"),
        taken=earlier_indices,
    output:
        index="results/panels/{panel}/usable.json",
        tables=update(directory("results/panels/{panel}/read")),
        regions="results/panels/{panel}/regions.csv",
        findings="results/panels/{panel}/data_quality.csv",
        record="results/panels/{panel}/ingest.provenance.json",
    log:
        "logs/panels/{panel}/ingest.log",
    priority: FIRST
    params:
        **runs("ingest", settings=["name", *READING_KEYS], sources=["cases"]),


checkpoint region_table:
    """Only now are the usable regions known. One checkpoint for all tables spares many plans."""
    input:
        parts=expand("results/panels/{panel}/regions.csv", panel=project.keys["panel"]),
    output:
        table="results/tables/{table,regions}.csv",
        record="results/tables/{table,regions}.provenance.json",
    log:
        "logs/tables/{table}.log",
    priority: FIRST
    params:
        **runs("table"),
    run:
        run_step(wildcards, input, output, params, log)


use rule any_step as cases with:
    input:
        index=of_its_panel("usable.json"),
        tables=of_its_panel("ingest.provenance.json"),
    output:
        cases="results/regions/{region}/cases.csv",
        region="results/regions/{region}/region.json",
        reading="results/regions/{region}/reading.json",
        record="results/regions/{region}/cases.provenance.json",
    log:
        "logs/regions/{region}/cases.log",
    params:
        **runs("cases"),


build_for(each("panel"), rules.ingest)
build_for(each_region, rules.cases)
