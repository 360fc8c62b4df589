# config/backtest.py
? "hub.timezone: '{}' is no time zone, so the hub keeps UTC."
: "hub.timezone: '{}' bukan zona waktu, jadi hub tetap memakai UTC."
? "Write an IANA name: Asia/Jakarta for WIB, Asia/Makassar for WITA and Bali, or Asia/Jayapura for WIT."
: "Tulis nama IANA: Asia/Jakarta untuk WIB, Asia/Makassar untuk WITA dan Bali, atau Asia/Jayapura untuk WIT."
