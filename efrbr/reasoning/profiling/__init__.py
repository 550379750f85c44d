"""Which rules a question runs, on which engine and why, and what each costs."""
