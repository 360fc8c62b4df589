# Descriptions in the shipped seasonal and time-varying models
? Dengue between people and mosquitoes, with yearly seasons in biting.
: Demam berdarah antara manusia dan nyamuk, dengan laju gigitan yang mengikuti musim tahunan.
? SIRD whose transmission, recovery and death rates change smoothly with time.
: SIRD dengan laju penularan, kesembuhan, dan kematian yang berubah mulus menurut waktu.
? SIRS with yearly seasons in transmission, of which only a share of the cases is reported.
: SIRS dengan penularan yang mengikuti musim tahunan, dan hanya sebagian kasus yang dilaporkan.
infective bites of one mosquito a day: gigitan menular per nyamuk per hari
transmission rate without the season: laju penularan tanpa pengaruh musim
cosine part of the season: komponen kosinus musim
sine part of the season: komponen sinus musim
mosquitoes for each person: banyaknya nyamuk per orang
birth and death rate of mosquitoes: laju kelahiran dan kematian nyamuk
birth and death rate of people: laju kelahiran dan kematian manusia
share of cases that is reported: proporsi kasus yang dilaporkan
share susceptible at the start: proporsi rentan pada awalnya
