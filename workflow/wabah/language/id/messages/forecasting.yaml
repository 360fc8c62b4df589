# forecasting/cadence.py
"{} inc case": ""
"{} inc death": ""

# forecasting/forecasters/endemic.py
one period back: ""
two and three back: ""
four to seven back: ""
one back, in small counts: ""
two and three back, in small counts: ""
four to seven back, in small counts: ""
last days: ""
panel growth: ""
panel's earlier growth: ""
panel rise: ""
panel slowing: ""
panel, four to seven back: ""
usual change: ""
panel's usual change: ""
holidays and the like: ""
usual change so far: ""
panel's usual change so far: ""
to the usual level: ""
to the seasonal baseline: ""
excess one period back: ""
excess two and three back: ""
excess four to seven back: ""
to the last months' mean: ""
to the last year's mean: ""
far above that: ""
the year before the last: ""
two years before the last: ""
all years against the last: ""
panel, to the usual level: ""
panel, to the last year: ""

# forecasting/forecasters/registry.py
The same as the last period.: ""
The straight line through the last periods.: ""
The median of that time of year in earlier years.: ""
The growth of a first wave, unchecked.: ""
A compartmental fit with constant transmission.: ""
A compartmental fit with changing transmission.: ""
Regression on growth, pooled over regions.: ""
Regression on the season, pooled over regions.: ""

# forecasting/forecasters/regression.py
panel acceleration: ""
earlier growth: ""
delayed cases: ""
usual ratio: ""

# forecasting/outputs/hub_config.py
New cases in the {}: ""
New deaths in the {}: ""
Active cases at the end of the {}: ""
The mean of other forecasters on the log scale, weighted by their past scores.: ""
wabah forecasts: ""
Model metadata: ""

# forecasting/refits.py
A forecast needs dates.: Prakiraan memerlukan tanggal.
? Add a date column, or give the table's first_date.
: Tambahkan kolom tanggal, atau berikan first_date tabel itu.
? A forecast needs counts by the day, the week or the month.
: Prakiraan memerlukan data harian, mingguan, atau bulanan.
? A table by the year shows no season, and has too few rows to test a forecast on.
: Tabel tahunan tidak memperlihatkan musim, dan barisnya terlalu sedikit untuk menguji prakiraan.
Read the fitted models instead.: Sebagai gantinya, lihat model hasil pencocokan.
? A forecast needs reports of the last three months.
: Prakiraan memerlukan laporan tiga bulan terakhir.
a forecast: prakiraan

# forecasting/schedule.py
? forecasts to score (regions x reference dates x horizon)
: prakiraan yang dinilai (wilayah x tanggal acuan x horizon)
? Move `first` later, raise `every`, or lower `horizon`.
: Pilih `first` yang lebih akhir, perbesar `every`, atau perkecil `horizon`.
? forecasts to train on (regions x periods x horizon)
: prakiraan untuk pelatihan (wilayah x periode x horizon)
Lower `horizon`, or split the panel.: Perkecil `horizon`, atau pecah panelnya.
? "backtest: its dates lie outside the table, which runs from {} to {}."
: "backtest: tanggalnya berada di luar tabel, yang berjalan dari {} sampai {}."
? Move `first` and `last` inside, or leave them out.
: Geser `first` dan `last` ke dalam rentang itu, atau hilangkan.

# forecasting/training/zeros.py
recent zeros: ""
recent level: ""
