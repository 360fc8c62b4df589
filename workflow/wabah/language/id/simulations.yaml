'Died out early: {share} %': 'Padam dini: {share} %'
Ill at the time: Yang sedang sakit
New infections by the end: Infeksi baru hingga akhir
Runs: Ulangan
Infected compartments: Kompartemen terinfeksi
Other compartments: Kompartemen lain
95 % of runs: 95 % dari ulangan
Single runs: Tiap ulangan
'Branching process: {share} %': 'Proses percabangan: {share} %'
Stochastic runs of the model {model}, and the sizes of their outbreaks.: Ulangan stokastik model {model}, dan besar wabahnya.
The compartments of the model {model} over time.: Kompartemen model {model} dari waktu ke waktu.
Most ill at one time: Jumlah sakit terbanyak pada satu waktu
Time of that peak: Waktu puncak itu
Chance of dying out early: Peluang padam dini
That chance in the branching process: Peluang itu dalam proses percabangan
The model and its values: Model dan nilai-nilainya
The method: Metode
The outcome: Hasil simulasi
Write x for the compartments, and f for the right-hand sides.: Misalkan x adalah kompartemen-kompartemennya, dan f ruas kanannya.
Each flow is an event that moves one individual, and happens at the flow's rate.: Tiap aliran adalah kejadian yang memindahkan satu individu, dan terjadi dengan laju aliran itu.
? In Gillespie's method, the wait for the next event is exponential at the sum of the rates, and the event is drawn in proportion to its rate.
: Dalam metode Gillespie, waktu tunggu kejadian berikutnya berdistribusi eksponensial dengan laju total, dan kejadiannya diundi sebanding dengan lajunya.
There are {runs} runs, from the seed {seed}.: Ada {runs} ulangan, dari benih acak {seed}.
In {count} of {runs} runs, the infection ended after under {minor} new infections.: Pada {count} dari {runs} ulangan, penularan berakhir sebelum mencapai {minor} infeksi baru.
? 'While few are infected, each one''s line of infection ends on its own, with a chance q. Weigh what each next event leaves by its rate, and q is the smallest solution of:'
: 'Selama yang terinfeksi masih sedikit, rantai penularan tiap individu berakhir secara saling bebas, dengan peluang q. Dengan membobot hasil tiap kejadian berikutnya menurut lajunya, q adalah solusi terkecil dari:'
'The outbreak dies out if the lines of all who are infected at the start end:': 'Wabah padam jika rantai semua individu yang terinfeksi pada awal berakhir:'
'{name} at the end': '{name} pada akhir'
The simulation {name}: Simulasi {name}
Symbol: Simbol
The chance of dying out: Peluang wabah padam
'The {name} method takes these steps:': 'Metode {name} melangkah sebagai berikut:'
The step h is at most {step}.: Langkah h paling besar {step}.
The step is halved until the result no longer changes.: Langkah dibagi dua hingga hasilnya tidak berubah lagi.
Event: Kejadian
Rate: Laju
? Between compartments of {few} or more, events are drawn together as Poisson counts, in leaps that turn over at most {share} % of any compartment.
: Di antara kompartemen berukuran {few} atau lebih, kejadian diundi sekaligus sebagai cacahan Poisson, dalam lompatan yang mengganti paling banyak {share} % isi tiap kompartemen.
A rate that depends on time is held for {span} of a time unit.: Laju yang bergantung pada waktu dianggap tetap selama {span} satuan waktu.
No branching process describes this model.: Tidak ada proses percabangan yang menggambarkan model ini.
? 'Before time 0, every compartment had its starting size. Earlier sizes are read from the cubic through each past step, and the Runge-Kutta method goes on:'
: 'Sebelum waktu 0, tiap kompartemen bernilai ukuran awalnya. Ukuran terdahulu dibaca dari polinom kubik pada tiap langkah yang lalu, dan metode Runge-Kutta melanjutkannya:'
? With Caputo derivatives of order q, the equations are this integral equation. It is solved by the product trapezoid rule, which takes f as linear within a step.
: Dengan turunan Caputo berorde q, sistem itu setara dengan persamaan integral berikut. Persamaan ini diselesaikan dengan aturan trapesium hasil kali, yang menganggap f linear dalam satu langkah.
LSODA solves the equations, with steps that it fits to its error.: LSODA menyelesaikan persamaan itu, dengan langkah yang disesuaikan menurut galatnya.
From a simulation of the model. Of stochastic runs it is the median, and the interval holds 95 % of the runs.: Dari simulasi model. Untuk ulangan stokastik, nilainya adalah median, dan selangnya memuat 95 % ulangan.
The share of stochastic runs in which the infection ends after fewer than N^(2/3) new infections.: Proporsi ulangan stokastik yang penularannya berakhir sebelum mencapai N^(2/3) infeksi baru.
The chance that every line of infection ends, in the branching process of the outbreak's start.: Peluang bahwa setiap rantai penularan berakhir, dalam proses percabangan pada awal wabah.
