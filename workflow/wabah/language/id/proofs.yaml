# analysis/derivation/steps/region.py
? This step takes {zeros}, as in the table of values, and holds only for that case. To keep a parameter in the proof, give it a value above 0.
: Langkah ini memakai {zeros}, seperti pada tabel nilai, dan hanya berlaku untuk keadaan itu. Agar suatu parameter tetap ada dalam bukti, beri nilai di atas 0.
