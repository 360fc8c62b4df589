? From the optimal use of the strategy's controls, found by a forward-backward sweep. Spending is the part of the cost that the controls add. The ICER is the extra spending for each extra case averted.
: Dari pemakaian optimal kontrol dalam strategi ini, yang dicari dengan metode sapuan maju-mundur. Pengeluaran adalah bagian biaya yang ditambahkan oleh kontrol. ICER adalah tambahan pengeluaran untuk tiap tambahan kasus yang dicegah.
Optimal control of the model {name}: Kontrol optimal model {name}
The optimal controls when all are used, and the infected by strategy.: Kontrol optimal bila semuanya dipakai, dan jumlah terinfeksi menurut strategi.
The compartments with all optimal controls, and with none.: Kompartemen dengan semua kontrol optimal, dan tanpa kontrol.
Spending against cases averted. The line joins the strategies that are not dominated, and its slopes are their ICERs.: Pengeluaran terhadap kasus yang dicegah. Garis menghubungkan strategi yang tidak terdominasi, dan kemiringannya adalah ICER.
Optimal controls, used together: Kontrol optimal, dipakai bersama
Infected: Terinfeksi
No control: Tanpa kontrol
Spending: Pengeluaran
ICER: ICER
dominated: terdominasi
Its ICER is against {other}.: ICER-nya dihitung terhadap {other}.
Cost J: Biaya J
Cases: Kasus
The sweep did not converge, so this is no optimum, and it is not ranked.: Sapuan tidak konvergen, sehingga hasil ini bukan optimum dan tidak diberi peringkat.
It averts no cases.: Tidak ada kasus yang dicegah.
'Dominated: {other} averts at least as many cases, and spends no more.': 'Terdominasi: {other} mencegah setidaknya sama banyak kasus, dengan pengeluaran yang tidak lebih besar.'
'Extendedly dominated: {other} averts more, at a lower ICER.': 'Terdominasi lemah: {other} mencegah lebih banyak kasus, dengan ICER yang lebih rendah.'
The lowest spending for each case averted.: Pengeluaran terendah per kasus yang dicegah.
Nothing is spent on the controls, so the ICERs tell nothing.: Tidak ada pengeluaran untuk kontrol, sehingga ICER tidak bermakna.
? '{name} is not bang-bang: for {share} % of the time it lies between its bounds, on a singular arc. The cost is accurate, but the path there only on average.'
: '{name} tidak bersifat bang-bang: selama {share} % waktu nilainya berada di antara kedua batas, pada busur singular. Biayanya akurat, tetapi lintasan di sana hanya akurat secara rata-rata.'
Strategy: Strategi
The problem: Perumusan masalah
Find the controls that minimise the cost: Dicari kontrol yang meminimumkan fungsi biaya
subject to the model's equations and the bounds: dengan kendala persamaan model dan batas
The Hamiltonian: Fungsi Hamilton
? 'By Pontryagin''s minimum principle, each equation gets an adjoint variable: the cost that one more individual in that compartment would add.'
: 'Menurut prinsip minimum Pontryagin, tiap persamaan memperoleh variabel adjoin (kostat): tambahan biaya akibat satu individu lagi dalam kompartemen itu.'
The adjoint equations: Persamaan adjoin
The final state is free, so the transversality conditions are: Keadaan akhir bebas, sehingga syarat transversalitasnya adalah
The optimal controls: Karakterisasi kontrol optimal
At each time, the controls minimise the Hamiltonian within their bounds.: Pada tiap waktu, kontrol meminimumkan fungsi Hamilton di dalam batasnya.
The forward-backward sweep: Metode sapuan maju-mundur
? The states are solved forward in time and the adjoints backward, both by the fourth-order Runge-Kutta method, on {count} intervals. The controls then move towards the values above, as far as lowers the cost, and the sweep is repeated. It converged in {sweeps} sweeps.
: Persamaan keadaan diselesaikan maju dan persamaan adjoin mundur, keduanya dengan metode Runge-Kutta orde empat, pada {count} selang. Kontrol lalu digeser ke arah nilai di atas, sejauh biayanya turun, dan sapuan diulang. Metode ini konvergen dalam {sweeps} sapuan.
The cost is {cost} with the controls, and {without} without them.: Biayanya {cost} dengan kontrol, dan {without} tanpa kontrol.
? These conditions are necessary, not sufficient. The result is the best of several starts, and is not proved to be the best of all.
: Syarat-syarat ini perlu, tetapi belum cukup. Hasilnya adalah yang terbaik dari beberapa tebakan awal, dan tidak dibuktikan sebagai optimum global.
Cost-effectiveness: Efektivitas biaya
? Each strategy is optimised with the other controls at their lower bounds. Cases are new infections of people. Spending is the part of the running cost that the controls add. In the order of cases averted, the ICER is the extra spending for each extra case averted, against the last strategy that is not dominated.
: Tiap strategi dioptimalkan dengan kontrol lain pada batas bawahnya. Kasus adalah infeksi baru pada manusia. Pengeluaran adalah bagian biaya berjalan yang ditambahkan oleh kontrol. Menurut urutan kasus yang dicegah, ICER adalah tambahan pengeluaran untuk tiap tambahan kasus yang dicegah, terhadap strategi sebelumnya yang tidak terdominasi.
Symbol: Simbol
'The controls are coupled: these conditions must hold together.': 'Kontrol-kontrol ini saling terkait: syarat-syarat di atas harus berlaku bersamaan.'
? The Hamiltonian is linear in this control, so this derivative is a switching function. The control is at a bound, unless the function stays at zero.
: Fungsi Hamilton linear terhadap kontrol ini, sehingga turunan ini adalah fungsi peralihan (switching). Kontrol berada pada salah satu batasnya, kecuali bila fungsi itu tetap nol.
The control is a root of this derivative or a bound, whichever gives the lowest Hamiltonian. It is found numerically.: Kontrolnya adalah akar turunan ini atau salah satu batas, mana pun yang memberi nilai fungsi Hamilton terendah. Nilainya dicari secara numerik.
Where the Hamiltonian is convex in it, its root within the bounds gives: Bila fungsi Hamilton konveks terhadap kontrol ini, akar turunannya di dalam batas memberikan
The model {model}, as fitted to {region}.: Model {model}, hasil pencocokan pada {region}.
The model {model}, at given values.: Model {model}, pada nilai yang diberikan.
