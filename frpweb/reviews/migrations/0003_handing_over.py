from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("reviews", "0002_signed_names"),
    ]

    operations = [
        migrations.AlterField(
            model_name="event",
            name="action",
            field=models.CharField(
                choices=[
                    ("submitted", "submitted"),
                    ("asked", "asked a reviewer"),
                    ("commented", "commented"),
                    ("verified", "ran Verify"),
                    ("returned", "returned"),
                    ("approved", "approved"),
                    ("withdrawn", "withdrew"),
                    ("handed", "handed over"),
                ],
                max_length=10,
            ),
        ),
    ]
