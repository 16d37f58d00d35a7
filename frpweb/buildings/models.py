from django.db import models


class Extract(models.Model):
    """The few facts of a finished calculation that a schedule needs, kept so that it reads no whole result twice.

    A row follows from its calculation and that one's last adoption, so any may be deleted: it is made again.
    """

    calculation = models.OneToOneField("calculations.Calculation", models.CASCADE, primary_key=True, related_name="+")
    last_adoption = models.BigIntegerField(null=True)
    findings = models.JSONField()
    costs = models.JSONField()  # [sheet, cost] of each working option, the preferred first

    def __str__(self) -> str:
        return f"Extract of calculation {self.pk}"
