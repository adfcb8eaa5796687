"""How the kernels become machine code, and how Python hands them their arguments."""
