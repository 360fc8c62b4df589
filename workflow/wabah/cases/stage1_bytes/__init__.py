"""From a file to its bytes: within the size limit, verified and unpacked."""
