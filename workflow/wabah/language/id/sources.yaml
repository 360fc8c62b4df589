# The provenance panel
Where this count stands: Letak angka ini
Ledger: Neraca
? "Search: {optimiser}, from {starts} starts, with the seed {seed}."
: "Pencarian: {optimiser}, dari {starts} titik awal, dengan benih acak {seed}."
? "Solver: {solver}, in steps of {days} days."
: "Penyelesai: {solver}, dengan langkah {days} hari."
The intervals allow for errors in reporting.: Selangnya memperhitungkan galat pelaporan.
? The intervals allow for chance in transmission.
: Selangnya memperhitungkan faktor kebetulan dalam penularan.
"{series}: {count} points.": "{series}: {count} titik."
All settings are in {file}.: Semua pengaturan ada di {file}.
