"""What every task shares: errors, job fields, recorded working and the task record."""
