"""The pages of a review: the queue, one calculation, a set, and the audit trail."""
