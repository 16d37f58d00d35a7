"""Small force tables in each program's layout, with invented values."""

# ruff: noqa: E501

ETABS_9 = """Story;Column;Load;Loc;P;V2;V3;T;M2;M3
NIVEL 1;C1;U1;0;-100;2;1;0;1,5;3
NIVEL 1;C1;U1;2,5;-99;2;1;0;-1;-2
NIVEL 1;C1;U2 MAX;0;-60;3;1;0;2;9
NIVEL 1;C1;U2 MIN;0;-90;-4;-1;0;-3;-7
NIVEL 1;C1;MODE 1;0;-900;0;0;0;50;50
"""

SAP_TEXT = """SAP2000 v20.2.0    5/1/22 09:00:00

Table:  Joint Reactions

       Joint  OutputCase    CaseType          F3          M2          M3
                                              KN        KN-m        KN-m

           1       ULS 1 Combination     900.000    444.0000    666.0000

Table:  Element Forces - Frames

       Frame     Station  OutputCase    CaseType    StepType           P          V2          V3          M2          M3
                       m                                              KN          KN          KN        KN-m        KN-m

           7     0.00000       ULS 1 Combination                -900.000      20.000       5.000     10.0000     40.0000
           7     3.00000       ULS 1 Combination                -880.000      20.000       5.000     -5.0000    -20.0000
"""

SAP_IN_PARTS = """Table:  Element Forces - Frames, Part 1 of 2

Frame   Station   OutputCase   CaseType      P          V2       V3
        m                                    KN         KN       KN
7       0.00000   ULS 1        Combination   -900.000   20.000   5.000
\f
tower.sdb        SAP2000 v14.0.0                          Page 2 of 3
Table:  Element Forces - Frames, Part 1 of 2

Frame   Station   OutputCase   CaseType      P          V2       V3
        m                                    KN         KN       KN
7       3.00000   ULS 1        Combination   -880.000   20.000   5.000

Table:  Element Forces - Frames, Part 2 of 2

Frame   Station   OutputCase   M2        M3
        m                      KN-m      KN-m
7       0.00000   ULS 1        10.0000   40.0000
7       3.00000   ULS 1        -5.0000   -20.0000
"""

SAP_S2K = """File tower.s2k was saved on 5/1/22

TABLE:  "PROGRAM CONTROL"
   ProgramName=SAP2000   Version=20.2.0   CurrUnits="KN, m, C"

TABLE:  "ELEMENT FORCES - FRAMES"
   Frame=7   Station=0   OutputCase="ULS 1"   CaseType=Combination   P=-900   V2=20   V3=5 _
        M2=10   M3=40
   Frame=7   Station=3   OutputCase="ULS 1"   CaseType=Combination   P=-880   V2=20   V3=5   M2=-5   M3=-20

END TABLE DATA
"""

STAAD_GRID = """Beam\tL/C\tNode\tFx kN\tFy kN\tFz kN\tMx kN-m\tMy kN-m\tMz kN-m
7\t101\t12\t900\t20\t5\t0\t10\t40
\t\t3\t-880\t-20\t-5\t0\t5\t20
\t102\t12\t500\t0\t0\t0\t0\t0
\t\t3\t-480\t0\t0\t0\t0\t0
"""

STAAD_REPORT = """\t\t\tAxial\tShear\t\tTorsion\tBending\t
Beam\tNode\tL/C\tFx\tFy\tFz\tMx\tMy\tMz
\t\t\t(kN)\t(kN)\t(kN)\t(kNm)\t(kNm)\t(kNm)
7\t12\t101\t900\t20\t5\t0\t10\t40
\t\t102\t500\t0\t0\t0\t0\t0
\t3\t101\t-880\t-20\t-5\t0\t5\t20
\t\t102\t-480\t0\t0\t0\t0\t0
"""

STAAD_OUTPUT = """    41. PRINT MEMBER FORCES

   MEMBER END FORCES    STRUCTURE TYPE = SPACE
   -----------------
   ALL UNITS ARE -- KNS  METE     (LOCAL )

  MEMBER  LOAD  JT     AXIAL   SHEAR-Y  SHEAR-Z   TORSION     MOM-Y      MOM-Z

      7  101    12    900.00     20.00     5.00      0.00     10.00      40.00
                 3   -880.00    -20.00    -5.00      0.00      5.00      20.00
      STAAD SPACE                                              -- PAGE NO.    4
         102    12    500.00      0.00     0.00      0.00      0.00       0.00
                 3   -480.00      0.00     0.00      0.00      0.00       0.00

   ************** END OF LATEST ANALYSIS RESULT **************

      9  101     1      1.00      2.00     3.00      4.00      5.00       6.00
"""

PLAIN = """Storey,Column,Case,P (kN),Mx (kN-m),My (kN-m),Kind
L1,C1,Gravity,2000.5,60,10,
L1,C1,Everyday,1400,40,8,service
L2,C1,Gravity,1000,-30,0,factored
"""

SCHEDULE = """Storey;Column;b (cm);h (cm);Diameter (cm);r (mm);Height (m);f'c (kgf/cm2);fy (MPa);Cover (mm);Bar size;Bars along the width;Bars along the depth;Number of bars;Tie size;Tie spacing (mm)
L1;C1;40;60;;25;2,8;250;400;40;Φ20;3;4;;10;200
L1;P1;;;60;;4;300;400;40;#8;;;10;#3;
"""

CATALOG = """Product,Fiber,Values,Thickness (mm),Tensile modulus (GPa),Tensile strength (MPa),Elongation (%),Price (USD/ft2)
Alpha 300,CFRP,Dry fiber,0.167,230,3800,1.6,9.290304
Beta G,glass,laminate,1.3,26.1,575,2.2,
"""
