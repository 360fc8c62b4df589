# analysis/derivation/steps/region.py
? This step takes {zeros}, as in the table of values, and holds only for that case. To keep a parameter in the proof, give it a value above 0.
: Langkah ini memakai {zeros}, seperti pada tabel nilai, dan hanya berlaku untuk keadaan itu. Agar suatu parameter tetap ada dalam bukti, beri nilai di atas 0.
# analysis/derivation/steps/equations.py
? "{share} is group i's share of N. One person of group i has {contact} contacts with group j."
: "{share} adalah bagian kelompok i dari N. Satu orang dari kelompok i mempunyai {contact} kontak dengan kelompok j."
Group i: Kelompok i
The contacts are too many for a page. They stand in the model file.: Kontaknya terlalu banyak untuk satu halaman. Nilainya ada di berkas model.
Size: Ukuran
