-- Frees any number of locks, as after COMMIT.
-- Written by BatchFilesTest, with sample values in place of parameters.
DECLARE @options int = @@OPTIONS, @open bigint = 0, @now bigint = 0,
  @refusal varchar(8), @error int, @message nvarchar(2048), @rc int;
SET NOCOUNT ON;
SET XACT_ABORT OFF;
IF @@TRANCOUNT > 0 SET @open = CURRENT_TRANSACTION_ID();
ELSE SET IMPLICIT_TRANSACTIONS OFF;
DECLARE @free0 nvarchar(max) = N'r1234:8                         r1234:9                         r1234:10                        r1234:11                        r1234:12                        ', @free0_size int = 160;
DECLARE @free0_at int = 0, @free0_chunk nvarchar(4000), @free0_name nvarchar(255);
WHILE @free0_at < @free0_size BEGIN
  IF @free0_at % 4000 = 0 SET @free0_chunk = SUBSTRING(@free0, @free0_at + 1, 4000);
  SET @free0_name = RTRIM(SUBSTRING(@free0_chunk, @free0_at % 4000 + 1, 32));
  EXEC [ERP].sys.sp_releaseapplock @free0_name, 'Session';
  SET @free0_at = @free0_at + 32;
END
IF @@TRANCOUNT > 0 SET @now = CURRENT_TRANSACTION_ID();
SELECT @refusal AS rla_ending, @error, @message, @rc, @open, @now, @@SPID;
IF @options & 2 = 2 SET IMPLICIT_TRANSACTIONS ON;
IF @options & 512 = 0 SET NOCOUNT OFF;
IF @options & 16384 = 16384 SET XACT_ABORT ON;
