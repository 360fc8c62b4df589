# The words of the example project: its scenarios, and what its studies print.
From the fit to Riau, on its last fitted day. The size of each cut is an example.: Dari pencocokan untuk Riau, pada hari pencocokan terakhirnya. Besar setiap pengurangan hanyalah contoh.
? 'Starting shares and rates as printed by Irwan, Alwi and Susrianti; the shares add up to 1.0955. Coverage is raised through the vaccination rate rho. Efficacy sets omega, the transmission rate to the vaccinated: the printed 0.005466 is 99.5 %, and 0.346 is 65.3 %.'
: 'Proporsi awal dan laju seperti yang dicetak oleh Irwan, Alwi, dan Susrianti; jumlah proporsinya 1,0955. Cakupan dinaikkan melalui laju vaksinasi rho. Efikasi menentukan omega, laju penularan kepada orang yang divaksinasi: nilai tercetak 0,005466 berarti 99,5 %, dan 0,346 berarti 65,3 %.'
? The model and the 100 months of Arifaldi P. (2022). Its text at hand has no parameter values but an efficacy of 65.3 %, so all others are examples.
: Model dan rentang 100 bulan dari Arifaldi P. (2022). Teks yang tersedia tidak memuat nilai parameter selain efikasi 65,3 %, sehingga nilai lainnya hanyalah contoh.
Contact cut by 25 %: Kontak dikurangi 25 %
Contact cut by 50 %: Kontak dikurangi 50 %
Cut by 50 % from 1 October: Dikurangi 50 % mulai 1 Oktober
Vaccinate 1 % a day: Vaksinasi 1 % per hari
Vaccinate 5 % a day: Vaksinasi 5 % per hari
Efficacy 65.3 %: Efikasi 65,3 %
Coverage 80 % from month 12: Cakupan 80 % mulai bulan ke-12
Coverage 80 %, efficacy 95 % from month 12: Cakupan 80 %, efikasi 95 % mulai bulan ke-12
March to May 2020: Maret sampai Mei 2020
