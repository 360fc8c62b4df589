# Raw tables -> each region's canonical table, and findings.


checkpoint ingest:
    """Only now are the regions known. A single region is a panel of its own name."""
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
    params:
        settings=settings("name", *READING_KEYS),
        sources=hashes("cases"),
        code=code_hash("ingest"),
    run:
        run_step(wildcards, input, output, params, log)


rule cases:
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
        code=code_hash("cases"),
    run:
        run_step(wildcards, input, output, params, log)


build_for(each("panel"), rules.ingest)
build_for(each_region, rules.cases)
